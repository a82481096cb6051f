import { AXES } from "../../../cloud/chunk.ts";
import type { Cloud } from "../../../cloud/cloud.ts";
import { withColorScale } from "../../../cloud/colors.ts";
import { encodeRecords, smallChunks } from "../records/encode.ts";
import { PLY_TYPES } from "./read.ts";
import { packed } from "../records/decode.ts";

/** Binary PLY, piece by piece, with double coordinates and the 8-bit colours that its readers expect. */
export function* writeCloudPly(given: Cloud): Iterable<Uint8Array> {
  const cloud = withColorScale(given, 255);
  const properties = [...AXES.map((name) => ({ name, type: "float64" as const })), ...cloud.attributes];
  const { crs } = cloud.traits;
  const header = [
    "ply",
    "format binary_little_endian 1.0",
    ...(crs ? [`comment crs ${crs.replace(/\s+/g, " ")}`] : []),
    `element vertex ${given.count}`,
    ...properties.map(({ name, type }) => `property ${PLY_TYPES[type]} ${name.replace(/[\s\p{Cc}]/gu, "_")}`),
    "end_header\n",
  ];
  yield new TextEncoder().encode(header.join("\n"));
  const layout = packed(properties.map(({ name, type }) => ({ name, stored: type })));
  for (const chunk of smallChunks(cloud)) yield encodeRecords(chunk, layout);
}
