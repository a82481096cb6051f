import { PlasmError } from "../../fl/error.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { addAreaVector } from "../../geometry/mesh/mesh.ts";
import { box } from "../../geometry/hpc/measure.ts";
import { type ByteSource, readHead, readPart, viewOf } from "../io/bytes.ts";
import { lineError, linesOf } from "../text/lines.ts";
import { oneLine } from "../text/markup.ts";
import type { Pieces, WriteOptions } from "../io/write-options.ts";
import { facedBodiesOf, type Mesh } from "./mesh.ts";
import { coordinatesIn, shapeOfTriangles } from "./solids.ts";

const [HEADER, RECORD] = [84, 50];
/** A model that is further from the origin than this many times its size would lose its detail in float32. */
const FAR = 256;

/** Writes a triangle's normal and corners as twelve numbers. False if two corners have met: leaving it out opens no gap. */
function facetInto(facet: Float64Array, points: Float64Array, indices: Uint32Array, at: number): boolean {
  for (let corner = 0; corner < 3; corner++) {
    for (let axis = 0; axis < 3; axis++)
      facet[3 + 3 * corner + axis] = points[3 * indices[at + corner] + axis];
  }
  facet[0] = facet[1] = facet[2] = 0;
  addAreaVector(facet, 0, facet, 1, 2, 3);
  const length = Math.sqrt(facet[0] * facet[0] + facet[1] * facet[1] + facet[2] * facet[2]);
  if (length > 0) for (let axis = 0; axis < 3; axis++) facet[axis] /= length;
  for (let a = 9, b = 3; b < 12; a = b, b += 3)
    if (facet[a] === facet[b] && facet[a + 1] === facet[b + 1] && facet[a + 2] === facet[b + 2]) return false;
  return true;
}

/** Binary, or text where float32 would spoil the model. */
export function* writeStl(shape: Hpc, options: WriteOptions): Pieces {
  const bodies = facedBodiesOf(shape, () => ({}), options.warn);
  const { min, max } = box(shape)!;
  const size = Math.max(...max.map((high, axis) => high - min[axis]));
  if (Math.max(...min.map(Math.abs), ...max.map(Math.abs)) > FAR * size) {
    options.warn?.(
      "The model is far from the origin, so it is written as text. A slicer may still round it.",
    );
    return yield* textOf(bodies, oneLine(options.name).replace(/[^ -~]/g, "_"));
  }
  yield binaryOf(bodies, size);
}

function binaryOf(meshes: readonly Mesh[], size: number): Uint8Array {
  const bytes = new Uint8Array(
    meshes.reduce((sum, { indices }) => sum + (RECORD * indices.length) / 3, HEADER),
  );
  const view = viewOf(bytes);
  const facet = new Float64Array(12);
  let end = HEADER;
  for (const { points, indices } of meshes) {
    const rounded = new Float64Array(points.length);
    // Rounding noise about zero would otherwise survive, and part vertices that are one.
    for (let at = 0; at < points.length; at++)
      rounded[at] = Math.abs(points[at]) < 1e-12 * size ? 0 : Math.fround(points[at]);
    for (let at = 0; at < indices.length; at += 3) {
      if (!facetInto(facet, rounded, indices, at)) continue;
      for (let k = 0; k < 12; k++) view.setFloat32(end + 4 * k, facet[k], true);
      end += RECORD;
    }
  }
  new TextEncoder().encodeInto("PlasmFlow binary STL".padEnd(80), bytes);
  view.setUint32(80, (end - HEADER) / RECORD, true);
  return bytes.subarray(0, end);
}

function* textOf(meshes: readonly Mesh[], name: string): Pieces {
  yield `solid ${name}\n`;
  const facet = new Float64Array(12);
  const triple = (at: number): string => facet.subarray(at, at + 3).join(" ");
  for (const { points, indices } of meshes) {
    for (let at = 0; at < indices.length; at += 3) {
      if (!facetInto(facet, points, indices, at)) continue;
      const vertices = [3, 6, 9].map((corner) => `  vertex ${triple(corner)}\n`);
      yield `facet normal ${triple(0)}\n outer loop\n${vertices.join("")} endloop\nendfacet\n`;
    }
  }
  yield `endsolid ${name}\n`;
}

export function readStl(source: ByteSource): Hpc {
  const head = readHead(source, 1024);
  const count = head.length < HEADER ? -1 : viewOf(head).getUint32(80, true);
  // Many binary files start with "solid" too, so the length and the words after it decide.
  const words = new TextDecoder("latin1").decode(head).replaceAll("\0", "");
  const isText = count < 0 || /facet\s+normal|endsolid/i.test(words) || !head.includes(0);
  const points =
    source.size !== HEADER + RECORD * count && isText ? textPoints(source) : binaryPoints(source, count);
  if (points.length === 0) throw new PlasmError("expected an STL file, but found no triangle in it");
  const indices = new Uint32Array(points.length / 3);
  for (let at = 0; at < indices.length; at++) indices[at] = at;
  return shapeOfTriangles(points, indices);
}

function binaryPoints(source: ByteSource, count: number): Float64Array {
  const view = viewOf(
    readPart(source, HEADER, RECORD * count, `the ${count} triangles of a binary STL file`),
  );
  const points = new Float64Array(9 * count);
  for (let triangle = 0, at = 0; triangle < count; triangle++) {
    for (let k = 0; k < 9; k++) points[at++] = view.getFloat32(RECORD * triangle + 12 + 4 * k, true);
  }
  return points;
}

function textPoints(source: ByteSource): Float64Array {
  const coordinates: number[] = [];
  let [corners, isOpen] = [0, false];
  for (const line of linesOf(source)) {
    const [first, ...rest] = line.text.trim().split(/\s+/);
    const word = first.toLowerCase();
    if (word === "solid" || word === "endsolid") isOpen = word === "solid";
    else if (word === "vertex") {
      coordinates.push(...coordinatesIn(line, rest));
      corners++;
    } else if (word === "endloop") {
      if (corners !== 3) throw lineError(line, `expected 3 vertices in a facet, but it has ${corners}`);
      corners = 0;
    } else if (!["facet", "outer", "endfacet", "color"].includes(word))
      throw lineError(line, "expected a line of an STL file");
  }
  if (isOpen || corners > 0) throw new PlasmError("the file is cut off: it does not end with endsolid");
  return Float64Array.from(coordinates);
}
