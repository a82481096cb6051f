// The fields of point formats 0 to 10, and of extra bytes.
import { AXES, COLORS } from "../../../cloud/chunk.ts";
import type { Quantization } from "../../../cloud/cloud.ts";
import { PlasmError } from "../../../fl/error.ts";
import { withStandardNames } from "../records/attribute-names.ts";
import { joinBytes, paddedText, viewOf } from "../../io/bytes.ts";
import { type Field, type Layout, storedSize, type StoredType } from "../records/decode.ts";
import { coreColumns } from "./bit-fields.ts";
import type { LasHeader } from "./header.ts";

function bits(name: string, at: number, first: number, count: number): Field {
  return { name, stored: "uint8", at, bits: { first, count } };
}

const LEGACY: readonly Field[] = [
  { name: "intensity", stored: "uint16", at: 12 },
  bits("returnNumber", 14, 0, 3),
  bits("numberOfReturns", 14, 3, 3),
  bits("scanDirection", 14, 6, 1),
  bits("edgeOfFlightLine", 14, 7, 1),
  bits("classification", 15, 0, 5),
  bits("classFlags", 15, 5, 3),
  { name: "scanAngle", stored: "int8", at: 16 },
  { name: "userData", stored: "uint8", at: 17 },
  { name: "pointSourceId", stored: "uint16", at: 18 },
];

/** From format 6 on, the angle is stored in these steps of a degree. */
export const SCAN_ANGLE = { scale: 0.006, offset: 0 };

const EXTENDED: readonly Field[] = [
  { name: "intensity", stored: "uint16", at: 12 },
  bits("returnNumber", 14, 0, 4),
  bits("numberOfReturns", 14, 4, 4),
  bits("classFlags", 15, 0, 4),
  bits("scannerChannel", 15, 4, 2),
  bits("scanDirection", 15, 6, 1),
  bits("edgeOfFlightLine", 15, 7, 1),
  { name: "classification", stored: "uint8", at: 16 },
  { name: "userData", stored: "uint8", at: 17 },
  { name: "scanAngle", stored: "int16", at: 18, scaled: SCAN_ANGLE },
  { name: "pointSourceId", stored: "uint16", at: 20 },
];

type Group = readonly (readonly [string, StoredType])[];
const TIME: Group = [["gpsTime", "float64"]];
const RGB: Group = COLORS.map((name) => [name, "uint16"]);
const NIR: Group = [["nir", "uint16"]];
const WAVE: Group = [
  ["waveDescriptor", "uint8"],
  ["waveOffset", "uint64"],
  ["waveSize", "uint32"],
  ...["waveLocation", "waveDx", "waveDy", "waveDz"].map((name) => [name, "float32"] as const),
];

/** What each format adds to the legacy fields (0 to 5) or the extended ones (6 to 10). */
// prettier-ignore
const ADDITIONS: readonly (readonly Group[])[] = [
  [], [TIME], [RGB], [TIME, RGB], [TIME, WAVE], [TIME, RGB, WAVE],
  [TIME], [TIME, RGB], [TIME, RGB, NIR], [TIME, WAVE], [TIME, RGB, NIR, WAVE],
];

/** The types of extra bytes, numbered from 1. */
// prettier-ignore
export const EXTRA_TYPES: readonly StoredType[] = [
  "uint8", "int8", "uint16", "int16", "uint32", "int32", "uint64", "int64", "float32", "float64",
];
export const DESCRIPTOR_SIZE = 192;

export function positionFields({ scale, offset }: Quantization): Field[] {
  return AXES.map((name, k) => ({
    name,
    stored: "int32",
    at: 4 * k,
    scaled: { scale: scale[k], offset: offset[k] },
  }));
}

/** A point format with no extra bytes. */
export function standardLayout(format: number, quantization: Quantization): Layout {
  if (format >= ADDITIONS.length)
    throw new PlasmError(`expected a point format from 0 to 10, but got ${format}`);
  const fields = [...positionFields(quantization), ...(format < 6 ? LEGACY : EXTENDED)];
  let stride = format < 6 ? 20 : 22;
  for (const [name, stored] of ADDITIONS[format].flat()) {
    fields.push({ name, stored, at: stride });
    stride += storedSize(stored);
  }
  return { fields, stride };
}

export function layoutOf(header: LasHeader): Layout {
  const { format, stride } = header;
  const standard = standardLayout(format, header.quantization);
  if (stride < standard.stride) {
    throw new PlasmError(
      `point format ${format} takes ${standard.stride} bytes, but the header says ${stride}`,
    );
  }
  // LAS 1.0 has no flags beside the class.
  const fields =
    header.minor > 0
      ? standard.fields
      : standard.fields
          .filter(({ name }) => name !== "classFlags")
          .map((field) => (field.name === "classification" ? { ...field, bits: undefined } : field));
  return {
    fields: withStandardNames([...fields, ...extraFields(header, standard.stride)]),
    stride,
    together: coreColumns,
  };
}

function* extraFields({ records, stride }: LasHeader, start: number): Iterable<Field> {
  const descriptors = joinBytes(
    records.filter(({ user, id }) => user === "LASF_Spec" && id === 4).map((record) => record.read()),
  );
  const view = viewOf(descriptors);
  let at = start;
  for (let base = 0; base + DESCRIPTOR_SIZE <= descriptors.length; base += DESCRIPTOR_SIZE) {
    const [code, options] = descriptors.subarray(base + 2);
    // Code 0 is `options` bytes of no stated type; 11 to 30 are pairs and triples.
    const stored = code === 0 ? "uint8" : EXTRA_TYPES[(code - 1) % 10];
    const items = code === 0 ? options : Math.ceil(code / 10);
    if (code > 30 || at + items * storedSize(stored) > stride) break;
    const name = paddedText(descriptors, base + 4, 32);
    for (let item = 0; item < items; item++, at += storedSize(stored)) {
      const scale = options & 8 ? view.getFloat64(base + 112 + 8 * item, true) : 1;
      const offset = options & 16 ? view.getFloat64(base + 136 + 8 * item, true) : 0;
      const scaled = code > 0 && (scale !== 1 || offset !== 0) ? { scale, offset } : undefined;
      yield { name: items === 1 ? name : `${name}${item + 1}`, stored, at, scaled };
    }
  }
  for (; at < stride; at++) yield { name: `extra${at - start + 1}`, stored: "uint8", at };
}
