// LAS 1.2, which every program reads, if it can hold all that the cloud has; otherwise LAS 1.4.
import { type Bounds, extended } from "../../../cloud/bounds.ts";
import { type Chunk, COLORS } from "../../../cloud/chunk.ts";
import type { Cloud, Quantization } from "../../../cloud/cloud.ts";
import { withColorScale } from "../../../cloud/colors.ts";
import { extendRanges, type Range } from "../../../cloud/ranges.ts";
import { PlasmError } from "../../../fl/error.ts";
import { joinBytes, viewOf } from "../../io/bytes.ts";
import { encodeRecords, quantizationFor, smallChunks } from "../records/encode.ts";
import { type Field, type Layout, packed, storedSize } from "../records/decode.ts";
import type { WriteOptions } from "../../io/write-options.ts";
import { geoKeysOf, PROJECTION, WKT_RECORD } from "./crs.ts";
import { HEADER_SIZES } from "./header.ts";
import { DESCRIPTOR_SIZE, EXTRA_TYPES, standardLayout } from "./point-formats.ts";

interface Statistics {
  readonly count: number;
  readonly box: Bounds;
  readonly ranges: ReadonlyMap<string, Range>;
  /** How many points there are of each return number. */
  readonly returns: Float64Array;
}

interface Format extends Layout {
  readonly number: number;
  /** The attributes that no standard field can hold, each with the name of its extra bytes. */
  readonly extras: readonly (Field & { readonly source: string })[];
}

function statisticsOf(cloud: Cloud): Statistics {
  const [ranges, returns] = [new Map<string, Range>(), new Float64Array(16)];
  let [count, box] = [0, undefined as Bounds | undefined];
  for (const chunk of smallChunks(cloud)) {
    count += chunk.count;
    box = extended(box, chunk);
    extendRanges(ranges, chunk);
    for (const number of chunk.columns.get("returnNumber") ?? []) returns[number]++;
  }
  return { count, box: box ?? { min: [0, 0, 0], max: [0, 0, 0] }, ranges, returns };
}

function holds({ stored, bits, scaled }: Field, range: Range | undefined): boolean {
  if (!range || stored === "float64") return true;
  if (scaled) return range.least >= -180 && range.most <= 180;
  const span = 2 ** (bits?.count ?? 8 * storedSize(stored));
  const least = stored.startsWith("int") ? -span / 2 : 0;
  return range.isWhole && range.least >= least && range.most < least + span;
}

function formatFor(number: number, cloud: Cloud, { ranges }: Statistics, quantization: Quantization): Format {
  const standard = standardLayout(number, quantization);
  const fieldOf = (wanted: string): Field | undefined => standard.fields.find(({ name }) => name === wanted);
  const misfits = cloud.attributes.filter(
    ({ name }) => !fieldOf(name) || !holds(fieldOf(name)!, ranges.get(name)),
  );
  const { fields, stride } = packed(
    misfits.map(({ name, type }) => ({
      name: fieldOf(name) ? `${name}Original` : name,
      stored: type,
      source: name,
    })),
  );
  const extras = fields.map((field) => ({ ...field, at: field.at + standard.stride }));
  return { number, extras, fields: [...standard.fields, ...extras], stride: standard.stride + stride };
}

/** The bytes of the file, piece by piece. The cloud is read twice, since the header comes first. */
export function* writeLas(given: Cloud, { warn }: Pick<WriteOptions, "warn"> = {}): Iterable<Uint8Array> {
  const cloud = withColorScale(given, 65_535);
  const found = statisticsOf(cloud);
  const quantization = quantizationFor(found.box, cloud.traits.quantization);
  const hasColor = cloud.has(...COLORS);
  const legacy = formatFor((cloud.has("gpsTime") ? 1 : 0) + (hasColor ? 2 : 0), cloud, found, quantization);
  const modern = formatFor(cloud.has("nir") ? 8 : hasColor ? 7 : 6, cloud, found, quantization);
  const { crs } = cloud.traits;
  const geoKeys = geoKeysOf(cloud.traits, found.box);
  const wkt = crs !== undefined && !geoKeys ? new TextEncoder().encode(`${crs}\0`) : undefined;
  const format =
    !wkt && found.count < 2 ** 32 && legacy.extras.length <= modern.extras.length ? legacy : modern;
  if (format === modern && geoKeys) {
    warn?.(
      `the attributes need LAS 1.4, which wants its coordinate system as WKT. It is written as GeoTIFF keys, ` +
        `so some programs must be told that it is ${crs ?? "that of the source"}`,
    );
  }
  const records = [
    ...(wkt ? [record(PROJECTION, WKT_RECORD, wkt)] : []),
    ...Array.from(geoKeys ?? [], ([id, bytes]) => record(PROJECTION, id, bytes)),
    ...(format.extras.length > 0 ? [record("LASF_Spec", 4, joinBytes(format.extras.map(descriptor)))] : []),
  ];
  const hasReturns =
    cloud.has("returnNumber") && !format.extras.some(({ source }) => source === "returnNumber");
  const returns = hasReturns ? found.returns : Float64Array.of(0, found.count);
  const encoding = (cloud.traits.standardTime ? 1 : 0) | (format === modern && !geoKeys ? 16 : 0);
  yield header(format, { ...found, returns }, quantization, encoding, records);
  yield* records;
  for (const chunk of smallChunks(cloud)) yield encodeRecords(fitted(chunk, format, found), format);
}

/** The chunk under the format's names. Viewers shade by intensity, so one that does not fit is also stretched to fit. */
function fitted(chunk: Chunk, { extras }: Format, { ranges }: Statistics): Chunk {
  const columns = new Map(chunk.columns);
  for (const { source } of extras) columns.delete(source);
  for (const { source, name } of extras) columns.set(name, chunk.columns.get(source)!);
  const intensities = chunk.columns.get("intensity");
  if (intensities && !columns.has("intensity")) {
    const { least, most } = ranges.get("intensity")!;
    columns.set(
      "intensity",
      new Float64Array(intensities).map((value) => Math.round((65_535 * (value - least)) / (most - least))),
    );
  }
  for (const name of ["returnNumber", "numberOfReturns"]) {
    if (!columns.has(name)) columns.set(name, new Uint8Array(chunk.count).fill(1));
  }
  return { ...chunk, columns };
}

function putText(bytes: Uint8Array, at: number, length: number, text: string): void {
  new TextEncoder().encodeInto(text, bytes.subarray(at, at + length));
}

function record(user: string, id: number, content: Uint8Array): Uint8Array {
  if (content.length > 65_535)
    throw new PlasmError("LAS has no room for so many attributes or so long a coordinate system");
  const head = new Uint8Array(HEADER_SIZES.record);
  putText(head, 2, 16, user);
  viewOf(head).setUint16(18, id, true);
  viewOf(head).setUint16(20, content.length, true);
  return joinBytes([head, content]);
}

function descriptor({ name, stored }: Field): Uint8Array {
  const bytes = new Uint8Array(DESCRIPTOR_SIZE);
  bytes[2] = EXTRA_TYPES.indexOf(stored) + 1;
  putText(bytes, 4, 32, name);
  return bytes;
}

function header(
  format: Format,
  { count, box, returns }: Statistics,
  { scale, offset }: Quantization,
  encoding: number,
  records: readonly Uint8Array[],
): Uint8Array {
  const isModern = format.number >= 6;
  const bytes = new Uint8Array(isModern ? HEADER_SIZES.extended : HEADER_SIZES.legacy);
  const view = viewOf(bytes);
  putText(bytes, 0, 4, "LASF");
  view.setUint16(6, encoding, true);
  bytes.set([1, isModern ? 4 : 2], 24);
  putText(bytes, 26, 32, "OTHER");
  putText(bytes, 58, 32, "PlasmFlow");
  const today = new Date();
  const year = today.getUTCFullYear();
  view.setUint16(90, Math.floor((today.getTime() - Date.UTC(year, 0, 0)) / 86_400_000), true);
  view.setUint16(92, year, true);
  view.setUint16(94, bytes.length, true);
  view.setUint32(
    96,
    records.reduce((sum, { length }) => sum + length, bytes.length),
    true,
  );
  view.setUint32(100, records.length, true);
  view.setUint8(104, format.number);
  view.setUint16(105, format.stride, true);
  for (const [index, total] of [count, ...returns.subarray(1, isModern ? 16 : 6)].entries()) {
    if (isModern) view.setBigUint64(247 + 8 * index, BigInt(total), true);
    else view.setUint32(107 + 4 * index, total, true);
  }
  const snapped = (value: number, k: number): number =>
    Math.floor((value - offset[k]) / scale[k] + 0.5) * scale[k] + offset[k];
  const extremes = [0, 1, 2].flatMap((axis) => [snapped(box.max[axis], axis), snapped(box.min[axis], axis)]);
  [...scale, ...offset, ...extremes].forEach((value, index) => view.setFloat64(131 + 8 * index, value, true));
  return bytes;
}
