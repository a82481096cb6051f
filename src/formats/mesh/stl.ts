import { PlasmError } from "../../fl/error.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { areaVector, type Vector } from "../../geometry/maths/vector.ts";
import { box } from "../../geometry/hpc/measure.ts";
import { type ByteSource, readHead, readPart, viewOf } from "../io/bytes.ts";
import { lineError, linesOf } from "../text/lines.ts";
import { oneLine } from "../text/markup.ts";
import type { Pieces, WriteOptions } from "../io/write-options.ts";
import { cornerOf, facedBodiesOf, type Mesh } from "./mesh.ts";
import { coordinatesIn, shapeOfTriangles } from "./solids.ts";

const [HEADER, RECORD] = [84, 50];
/** A model that is further from the origin than this many times its size would lose its detail in float32. */
const FAR = 256;

/** Each triangle's normal and corners. One whose corners have met is left out, which opens no gap. */
function* facetsOf(meshes: readonly Mesh[]): Generator<Vector[]> {
  for (const { points, indices } of meshes) {
    for (let at = 0; at < indices.length; at += 3) {
      const corners = [0, 1, 2].map((k) => cornerOf(points, indices[at + k]));
      if (corners.some((corner, k) => corner.every((x, axis) => x === corners.at(k - 1)![axis]))) continue;
      const [x, y, z] = areaVector(corners);
      const length = Math.hypot(x, y, z) || 1;
      yield [[x / length, y / length, z / length], ...corners];
    }
  }
}

/** Binary, or text where float32 would spoil the model. */
export function* writeStl(shape: Hpc, options: WriteOptions): Pieces {
  const bodies = facedBodiesOf(shape, () => ({}), options);
  const { min, max } = box(shape)!;
  const size = Math.max(...max.map((high, axis) => high - min[axis]));
  if (Math.max(...min.map(Math.abs), ...max.map(Math.abs)) > FAR * size) {
    options.warn?.(
      "The model is far from the origin, so it is written as text. A slicer may still round it.",
    );
    return yield* textOf(bodies, oneLine(options.name).replace(/[^ -~]/g, "_"));
  }
  const bytes = new Uint8Array(
    bodies.reduce((sum, { indices }) => sum + (RECORD * indices.length) / 3, HEADER),
  );
  const view = viewOf(bytes);
  // Rounding noise about zero would otherwise survive, and part vertices that are one.
  const rounded = (x: number): number => (Math.abs(x) < 1e-12 * size ? 0 : Math.fround(x));
  let end = HEADER;
  for (const facet of facetsOf(bodies.map((body) => ({ ...body, points: body.points.map(rounded) })))) {
    for (let at = 0; at < 12; at++) view.setFloat32(end + 4 * at, facet[Math.floor(at / 3)][at % 3], true);
    end += RECORD;
  }
  new TextEncoder().encodeInto("PlasmFlow binary STL".padEnd(80), bytes);
  view.setUint32(80, (end - HEADER) / RECORD, true);
  yield bytes.subarray(0, end);
}

function* textOf(meshes: readonly Mesh[], name: string): Pieces {
  yield `solid ${name}\n`;
  for (const [normal, ...corners] of facetsOf(meshes)) {
    const vertices = corners.map((corner) => `  vertex ${corner.join(" ")}\n`);
    yield `facet normal ${normal.join(" ")}\n outer loop\n${vertices.join("")} endloop\nendfacet\n`;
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
  return shapeOfTriangles(
    points,
    new Uint32Array(points.length / 3).map((_, at) => at),
  );
}

function binaryPoints(source: ByteSource, count: number): Float64Array {
  const view = viewOf(
    readPart(source, HEADER, RECORD * count, `the ${count} triangles of a binary STL file`),
  );
  return new Float64Array(9 * count).map((_, at) =>
    view.getFloat32(RECORD * Math.floor(at / 9) + 12 + 4 * (at % 9), true),
  );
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
