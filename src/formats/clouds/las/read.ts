import { padded } from "../../../cloud/bounds.ts";
import { AXES } from "../../../cloud/chunk.ts";
import { Cloud, type Traits } from "../../../cloud/cloud.ts";
import { PlasmError } from "../../../fl/error.ts";
import { plural } from "../../../fl/show.ts";
import { type ByteSource, checkHolds } from "../../io/bytes.ts";
import { attributesOf, decodeRecords, type Layout, scanRecords } from "../records/decode.ts";
import { crsOf } from "./crs.ts";
import { type LasHeader, readLasHeader } from "./header.ts";
import { layoutOf } from "./point-formats.ts";

export function traitsOf(header: LasHeader, layout: Layout): Traits {
  const { quantization, standardTime } = header;
  return { attributes: attributesOf(layout.fields), quantization, standardTime, ...crsOf(header) };
}

export function readLas(source: ByteSource): Cloud {
  const header = readLasHeader(source);
  const layout = layoutOf(header);
  const { count, pointsAt, pointsEnd, stride } = header;
  checkHolds(source, pointsAt, count * stride, plural(count, "point"));
  const room = Math.floor((pointsEnd - pointsAt) / stride);
  if (room < count || (room > count && pointsGoOn(source, header, layout))) {
    throw new PlasmError(
      `the header says ${plural(count, "point")}, but the file holds ${plural(room, "point")}`,
    );
  }
  return new Cloud(traitsOf(header, layout), {
    count,
    scan: ({ attributes }) => scanRecords(source, pointsAt, count, layout, attributes),
  });
}

/** Whether what follows the last counted point is another point, not padding or some other data. */
function pointsGoOn(source: ByteSource, header: LasHeader, layout: Layout): boolean {
  const { count, pointsAt, stride } = header;
  const record = source.read(pointsAt + count * stride, stride);
  if (record.every((byte) => byte === 0)) return false;
  // A writer that never finished leaves the count and the box at zero.
  if (count === 0) return true;
  const next = decodeRecords(record, layout, []);
  const { min, max } = padded(header.box, Math.max(...header.quantization.scale));
  return AXES.every((axis, k) => next[axis][0] >= min[k] && next[axis][0] <= max[k]);
}
