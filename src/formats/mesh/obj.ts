import { PlasmError } from "../../fl/error.ts";
import { warn } from "../../fl/warnings.ts";
import type { Cell } from "../../geometry/convex/complex.ts";
import { hullCells } from "../../geometry/hpc/from-hulls.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { KEY } from "../../geometry/hpc/properties.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import type { ByteSource } from "../io/bytes.ts";
import { type Line, lineError, linesOf } from "../text/lines.ts";
import { oneLine } from "../text/markup.ts";
import type { Pieces, WriteOptions } from "../io/write-options.ts";
import { bodiesOf, materialOf, PLAIN } from "./mesh.ts";
import { PartWarnings } from "./part-warnings.ts";
import { coordinatesIn, shapeOfTriangles, trianglesOf } from "./solids.ts";

const STATEMENTS = ["p", "l", "f"];

/** An object for each name and colour. Colours go with the vertices, so that the model is one file. */
export function* writeObj(shape: Hpc, options: WriteOptions): Pieces {
  const bodies = bodiesOf(shape, materialOf);
  const isColoured = bodies.some(({ color }) => color);
  yield `# ${oneLine(options.name)}, from PlasmFlow. z is up.\n`;
  let first = 1;
  for (const [number, { name, color = PLAIN, corners, points, indices }] of bodies.entries()) {
    yield `o ${oneLine(name ?? "").replaceAll("\\", "/") || `part${number + 1}`}\n`;
    const tint = isColoured ? ` ${color.slice(0, 3).join(" ")}` : "";
    for (let at = 0; at < points.length; at += 3)
      yield `v ${points[at]} ${points[at + 1]} ${points[at + 2]}${tint}\n`;
    for (let at = 0; at < indices.length; at += corners) {
      const vertices = indices.slice(at, at + corners).map((vertex) => vertex + first);
      yield `${STATEMENTS[corners - 1]} ${vertices.join(" ")}\n`;
    }
    first += points.length / 3;
  }
}

interface ObjObject {
  readonly name: string;
  readonly faces: Cell[];
  /** Segments and points. */
  readonly thin: Cell[];
}

/** Lines, with those that end in a backslash joined to the next. */
function* statementsOf(source: ByteSource): Generator<Line> {
  let held = "";
  for (const { number, text } of linesOf(source)) {
    const whole = held + text.trim();
    held = whole.endsWith("\\") && /^[vflp]\s/i.test(whole) ? `${whole.slice(0, -1)} ` : "";
    if (!held) yield { number, text: whole };
  }
}

export function readObj(source: ByteSource): Hpc {
  const coordinates: number[] = [];
  const objects: ObjObject[] = [{ name: "", faces: [], thin: [] }];
  for (const line of statementsOf(source)) {
    const [first, ...words] = line.text.replace(/#.*/, "").trim().split(/\s+/);
    const word = first.toLowerCase();
    if (word === "v") coordinates.push(...coordinatesIn(line, words));
    if (word === "o") objects.push({ name: line.text.slice(1).trim(), faces: [], thin: [] });
    if (word === "surf" || word === "curv")
      throw lineError(line, "free-form curves and surfaces cannot be read; export them as polygons");
    if (!STATEMENTS.includes(word)) continue;
    const count = coordinates.length / 3;
    const vertices = words.map((each) => {
      const number = Number(each.split("/")[0]);
      if (Number.isInteger(number) && number !== 0 && Math.abs(number) <= count)
        return number > 0 ? number - 1 : count + number;
      throw lineError(line, `expected a vertex from 1 to ${count}, but got ${each}`);
    });
    const least = STATEMENTS.indexOf(word) + 1;
    if (vertices.length < least) throw lineError(line, `expected at least ${least} vertices`);
    const { faces, thin } = objects.at(-1)!;
    if (word === "f") faces.push(vertices);
    else for (let end = least; end <= vertices.length; end++) thin.push(vertices.slice(end - least, end));
  }
  if (coordinates.length === 0) throw new PlasmError("expected an OBJ file, but found no vertex in it");
  return shapeOfObjects(Float64Array.from(coordinates), objects);
}

/** A polygon that is written again, as the back of a sheet is, gets the same diagonals, so that it is seen to be a copy. */
function triangulated(points: Float64Array, faces: readonly Cell[]): Uint32Array {
  const seen = new Map<string, readonly number[]>();
  const keyOf = (loop: readonly number[]): string => {
    const least = loop.indexOf(loop.reduce((a, b) => Math.min(a, b)));
    return [...loop.slice(least), ...loop.slice(0, least)].join();
  };
  return Uint32Array.from(
    faces.flatMap((face) => {
      if (face.length === 3) return face;
      const key = keyOf(face);
      const triangles =
        seen.get(key) ?? seen.get(keyOf(face.toReversed()))?.toReversed() ?? trianglesOf(points, face);
      seen.set(key, triangles);
      return triangles;
    }),
  );
}

function shapeOfObjects(points: Float64Array, objects: readonly ObjObject[]): Hpc {
  const used = objects.filter(({ faces, thin }) => faces.length + thin.length > 0);
  const cellsOf = (cells: readonly Cell[]): Hpc => hullCells({ points, rn: 3 }, cells);
  const surfaceOf = (faces: readonly Cell[]): Hpc => shapeOfTriangles(points, triangulated(points, faces));
  if (used.length === 0) return cellsOf(upTo(points.length / 3).map((vertex) => [vertex]));
  const warnings = new PartWarnings();
  const nameOf = (at: number): string => (used.length > 1 ? `object ${used[at].name || at + 1}` : "");
  const surfaces = used.map(({ faces }, at) =>
    warnings.of(
      () => nameOf(at),
      () => surfaceOf(faces),
    ),
  );
  // Some programs write each face of a solid as an object.
  if (surfaces.length > 1 && surfaces.every(({ dim }) => dim === 2)) {
    const whole = surfaceOf(used.flatMap(({ faces }) => faces));
    if (whole.dim === 3) return gather([whole, cellsOf(used.flatMap(({ thin }) => thin))], 3);
  }
  warnings.report();
  const open = surfaces.findIndex(({ dim }) => dim === 2);
  if (open >= 0 && surfaces.some(({ dim }) => dim === 3))
    warn(`${nameOf(open)} is not closed, so it is a surface, with no volume. REPAIR closes small holes`);
  const parts = used.map(({ name, thin }, at) =>
    gather([surfaces[at], cellsOf(thin)], 3).tagged(new Map(name ? [[KEY.name, name]] : [])),
  );
  return gather(parts, 3);
}
