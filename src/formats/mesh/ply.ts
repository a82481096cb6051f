import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { colorOf } from "../../geometry/hpc/properties.ts";
import { viewOf } from "../io/bytes.ts";
import type { Pieces } from "../io/write-options.ts";
import { type Body, bodiesOf, PLAIN } from "./mesh.ts";

/** Binary PLY with double coordinates: vertices, triangles, and the edges of curves. */
export function* writeMeshPly(shape: Hpc): Pieces {
  const bodies = bodiesOf(shape, (properties, dim) => ({ color: colorOf(properties, dim) }));
  const channels = bodies.some(({ color }) => color) ? ["red", "green", "blue"] : [];
  const countOf = (size: number): number =>
    bodies.reduce((sum, { corners, indices }) => sum + (corners === size ? indices.length / size : 0), 0);
  yield [
    "ply",
    "format binary_little_endian 1.0",
    `element vertex ${bodies.reduce((sum, { points }) => sum + points.length / 3, 0)}`,
    ...["x", "y", "z"].map((axis) => `property double ${axis}`),
    ...channels.map((channel) => `property uchar ${channel}`),
    `element face ${countOf(3)}`,
    "property list uchar int vertex_indices",
    ...(countOf(2) > 0 ? [`element edge ${countOf(2)}`, "property int vertex1", "property int vertex2"] : []),
    "end_header\n",
  ].join("\n");
  for (const body of bodies) yield vertexRecords(body, channels.length);
  for (const size of [3, 2]) {
    let first = 0;
    for (const body of bodies) {
      if (body.corners === size) yield indexRecords(body, first);
      first += body.points.length / 3;
    }
  }
}

function vertexRecords({ points, color = PLAIN }: Body, channels: number): Uint8Array {
  const stride = 24 + channels;
  const bytes = new Uint8Array((points.length / 3) * stride);
  const view = viewOf(bytes);
  const tint = color.slice(0, channels).map((share) => Math.round(255 * share));
  for (let at = 0, from = 0; at < bytes.length; at += stride) {
    for (let axis = 0; axis < 3; axis++) view.setFloat64(at + 8 * axis, points[from++], true);
    bytes.set(tint, at + 24);
  }
  return bytes;
}

function indexRecords({ corners, indices }: Body, first: number): Uint8Array {
  const prefix = corners === 3 ? 1 : 0;
  const bytes = new Uint8Array((indices.length / corners) * (prefix + 4 * corners));
  const view = viewOf(bytes);
  for (let at = 0, from = 0; at < bytes.length; at += 4) {
    if (prefix && from % 3 === 0) bytes[at++] = 3;
    view.setInt32(at, first + indices[from++], true);
  }
  return bytes;
}
