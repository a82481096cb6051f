// A LAR complex as JSON: V, the vertex lists EV, FV and CV, and the signed boundaries that make it exact.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { solidify } from "../../geometry/booleans/solidify.ts";
import { hullCells } from "../../geometry/hpc/from-hulls.ts";
import { facesAtVertices } from "../../geometry/hull/face-lattice.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { multiplyMatrices } from "../../geometry/maths/sparse-algebra.ts";
import { larOf } from "../../geometry/lar/convert.ts";
import { larOfLists } from "../../geometry/lar/from-lists.ts";
import { Lar } from "../../geometry/lar/lar.ts";
import { shapeOf } from "../../geometry/lar/shape.ts";
import { parseJson } from "../text/json.ts";
import { MatrixBuilder, type SparseMatrix } from "../../geometry/maths/sparse-matrix.ts";
import { pack, type PackedPoints, unpack, upTo, usedPoints } from "../../geometry/maths/points.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { tally } from "../text/encoding.ts";
import type { Pieces } from "../io/write-options.ts";

type Rows = readonly (readonly number[])[];

const LISTS = ["EV", "FV", "CV"];

/** For each cell its facets from 1, negative where turned over. */
export function signedFacets({ columns, starts, indices, values }: SparseMatrix): Rows {
  return upTo(columns).map((cell) =>
    Array.from(
      indices.subarray(starts[cell], starts[cell + 1]),
      (facet, at) => (facet + 1) * values[starts[cell] + at],
    ),
  );
}

/** The inverse of `signedFacets` for each dimension from 1 up, refusing what is no chain complex. */
export function larOfFacets({ points, rn }: PackedPoints, boundaries: readonly Rows[]): Lar {
  if (boundaries.length > rn)
    throw new PlasmError(`it has cells of dimension ${boundaries.length} in a space of ${rn}`);
  const matrices: SparseMatrix[] = [];
  boundaries.forEach((cells, below) => {
    const matrix = new MatrixBuilder(matrices.at(-1)?.columns ?? points.length / rn);
    cells.forEach((facets, cell) => {
      const sizes = new Set(facets.map(Math.abs));
      const isCell =
        below === 0 ? facets.length === 2 && facets[0] * facets[1] < 0 : facets.length >= below + 2;
      const exist = [...sizes].every(
        (facet) => Number.isInteger(facet) && facet >= 1 && facet <= matrix.rows,
      );
      if (!isCell || !exist || sizes.size < facets.length) {
        throw new PlasmError(
          `cell ${cell + 1} of dimension ${below + 1}: expected its facets, signed and from 1 to ${matrix.rows}, but got ${facets.slice(0, 12).join(" ")}`,
        );
      }
      for (const facet of facets) matrix.add(Math.abs(facet) - 1, Math.sign(facet));
      matrix.endColumn();
    });
    matrices.push(matrix.build());
    if (below > 0 && multiplyMatrices(matrices[below - 1], matrices[below]).nonzeros > 0)
      throw new PlasmError(`the boundary of a cell of dimension ${below + 1} does not close`);
  });
  return new Lar(rn, points, matrices, undefined, { assembled: true });
}

function* rowsAsJson(rows: Rows): Pieces {
  for (const [at, row] of rows.entries()) yield `${at > 0 ? "," : "["}\n[${row.join()}]`;
  yield rows.length > 0 ? "\n]" : "[]";
}

export function* writeLar(shape: Hpc): Pieces {
  const lar = larOf(shape);
  yield `{\n"format": "lar", "version": 1, "rn": ${lar.rn},\n"V": `;
  yield* rowsAsJson(lar.dim < 0 ? [] : unpack(lar));
  for (let k = 1; k <= Math.min(lar.dim, LISTS.length); k++) {
    yield `,\n"${LISTS[k - 1]}": `;
    yield* rowsAsJson(
      upTo(lar.count(k)).map((cell) => Array.from(lar.verticesOf(k, cell), (vertex) => vertex + 1)),
    );
  }
  yield ',\n"boundaries": [';
  for (const [at, matrix] of lar.boundaries.entries()) {
    if (at > 0) yield ", ";
    yield* rowsAsJson(signedFacets(matrix));
  }
  yield "]\n}\n";
}

function rowsIn(value: unknown, name: string): Rows {
  if (value === undefined) return [];
  if (!Array.isArray(value)) throw new PlasmError(`expected ${name} to be a list of lists of numbers`);
  checkLimit("cells", value.length);
  const bad = value.findIndex(
    (row) => !Array.isArray(row) || row.length === 0 || !row.every(Number.isFinite),
  );
  if (bad >= 0) throw new PlasmError(`expected item ${bad + 1} of ${name} to be a list of numbers`);
  return value;
}

/** Python's LAR counts from 0, and Julia's from 1. The first or the last vertex tells which. */
function fromZero(lists: readonly Rows[], count: number): Rows[] {
  const used = new Set(lists.flat(2));
  const first = used.has(0) ? 0 : 1;
  if (used.size > 0 && !used.has(0) && !used.has(count))
    throw new PlasmError("cannot tell if vertices count from 0 or from 1: remove those that no cell uses");
  const bad = [...used].find(
    (vertex) => !Number.isInteger(vertex) || vertex < first || vertex >= first + count,
  );
  if (bad !== undefined)
    throw new PlasmError(`expected vertices from ${first} to ${first + count - 1}, but a cell has ${bad}`);
  return lists.map((rows) => rows.map((row) => row.map((vertex) => vertex - first)));
}

export function readLar(text: string): Hpc {
  checkLimit("sequence", tally(text, "[") + tally(text, "{"));
  const file = parseJson(text, "the complex") as Partial<Record<string, unknown>> | null;
  if (file?.V === undefined) throw new PlasmError("expected LAR as JSON, with its vertices under V");
  if (Number(file.version) > 1)
    throw new PlasmError(`it is of version ${String(file.version)}; this program reads version 1`);
  const vertices = rowsIn(file.V, "V");
  if (vertices.length === 0) return shapeOf(Lar.empty(Number(file.rn) || 0));
  const packed = pack(vertices);
  if (Array.isArray(file.boundaries))
    return shapeOf(
      larOfFacets(
        packed,
        file.boundaries.map((rows) => rowsIn(rows, "boundaries")),
      ),
    );
  const [edges, faces, cells] = fromZero(
    LISTS.map((name) => rowsIn(file[name], name)),
    vertices.length,
  );
  if (edges.some((edge) => edge.length !== 2))
    throw new PlasmError("expected two vertices in each edge of EV");
  if (cells.length === 0) return shapeOfLists(packed, edges, faces);
  // Vertex lists alone fix only convex cells.
  if (faces.length === 0) return hullCells(packed, cells);
  const [edgesIn, facesIn] = [edges, faces].map(finderOf);
  const solids = cells.map((cell) => {
    const { points, renumber } = usedPoints(packed.points, packed.rn, [cell]);
    return solidify(
      shapeOfLists({ points, rn: packed.rn }, edgesIn(cell).map(renumber), facesIn(cell).map(renumber)),
    );
  });
  return gather(solids, packed.rn);
}

/** A function that gives the rows whose vertices are all a cell's. */
function finderOf(rows: Rows): (cell: readonly number[]) => Rows {
  const atVertex = facesAtVertices(rows);
  return (cell) => {
    const own = new Set(cell);
    const near = new Set(cell.flatMap((vertex) => atVertex.get(vertex) ?? []));
    return [...near].map((row) => rows[row]).filter((row) => row.every((vertex) => own.has(vertex)));
  };
}

/** With no edges, faces are loops; or if they make no sense as loops, they are convex and in any order. */
function shapeOfLists(packed: PackedPoints, edges: Rows, faces: Rows): Hpc {
  try {
    return shapeOf(larOfLists(packed, edges, faces));
  } catch (error) {
    if (edges.length > 0 || !(error instanceof PlasmError)) throw error;
    const convex = hullCells(packed, faces);
    if (convex.dim !== 2) throw error;
    return convex;
  }
}
