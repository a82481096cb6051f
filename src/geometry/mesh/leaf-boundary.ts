// Only the outside of a leaf enters a Boolean: faces between its cells cancel.
import { checkLimit } from "../../fl/limits.ts";
import type { Cell, Complex } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { UnmatchedFaces } from "../convex/unmatched-faces.ts";
import { Lar } from "../lar/lar.ts";
import { flushTolerance, maxAbsCoordinate } from "../maths/tolerance.ts";
import { UnionFind } from "../maths/union-find.ts";
import { clustersOf, type Loops, loopsOf, meshOfLoops } from "./loops.ts";
import { addAreaVector, type Mesh } from "./mesh.ts";
import { orientation } from "./predicates.ts";
import { resolveSurface } from "./resolve.ts";
import { ownTolerance, Solid } from "./solid.ts";
import { Triangulator } from "./triangulation.ts";

/** A connected group of a leaf's cells. Bodies may overlap each other. */
export interface Body {
  /** Its outer faces, if they may cross each other, so that `mesh` has work to do. */
  readonly loops?: Loops;
  mesh(): Mesh;
}

export interface LeafBoundary {
  readonly bodies: readonly Body[];
  readonly polygons: number;
  /** What rounding, or an earlier Boolean, may have done to its coordinates. */
  readonly tolerance: number;
}

const known = new WeakMap<Complex, LeafBoundary>();

/** For a solid leaf of 3-space. */
export function boundaryOfLeaf(complex: Complex): LeafBoundary {
  if (complex instanceof Solid) {
    const { mesh, tolerance } = complex;
    return { bodies: [{ mesh: () => mesh }], polygons: mesh.planes.length / 4, tolerance };
  }
  let boundary = known.get(complex);
  if (boundary) return boundary;
  const tolerance = flushTolerance(0, maxAbsCoordinate(complex.points));
  const isLar = complex instanceof Lar;
  const { loops, cellOf, cells, joined } = isLar
    ? outsideOfLar(complex)
    : facesOfCells(ConvexComplex.from(complex.convex()));
  const clusters =
    cells === 1 && !isLar ? [{ ...loops, members: [0] }] : clustersOf(loops, cellOf, cells, joined);
  const bodies = clusters.map((cluster) => bodyOf(cluster, !isLar && cluster.members.length === 1));
  const polygons = clusters.reduce((sum, { starts }) => sum + starts.length - 1, 0);
  known.set(complex, (boundary = { bodies, polygons, tolerance }));
  return boundary;
}

export function bodyOf(loops: Loops, isConvex: boolean): Body {
  if (isConvex) {
    const convex = meshOfLoops(loops);
    return { mesh: () => convex };
  }
  let mesh: Mesh | undefined;
  return {
    loops,
    mesh: () => (mesh ??= resolveSurface(meshOfLoops(loops), ownTolerance(loops.points)).mesh),
  };
}

interface CellFaces {
  readonly loops: Loops;
  readonly cellOf: ArrayLike<number>;
  readonly cells: number;
  /** The cells whose common faces are left out of `loops` already. */
  readonly joined?: UnionFind;
}

function facesOfCells(complex: ConvexComplex): CellFaces {
  const { points, cells } = complex;
  checkLimit("cells", cells.length);
  if (complex.boundary) return { loops: { points, ...complex.boundary }, cellOf: [], cells: 1 };
  if (cells.length === 1) return { loops: loopsOf(points, outwardFaces(complex, 0)), cellOf: [], cells: 1 };
  // Inner faces cancel as they come, since all those of millions of cells would not fit in memory.
  const unmatched = new UnmatchedFaces(points.length / 3, areOpposite);
  const joined = new UnionFind(cells.length);
  for (let cell = 0; cell < cells.length; cell++) {
    for (const face of outwardFaces(complex, cell)) {
      const neighbour = unmatched.add(face, cell);
      if (neighbour >= 0) joined.join(cell, neighbour);
    }
  }
  const outer = unmatched.remaining();
  const loops = loopsOf(
    points,
    outer.map(({ face }) => face),
  );
  return { loops, cellOf: outer.map(({ cell }) => cell), cells: cells.length, joined };
}

const inner = new Float64Array(3);
const areaSum = new Float64Array(3);

function outwardFaces(complex: ConvexComplex, cell: number): Cell[] {
  const { points } = complex;
  const own = complex.cells[cell];
  if (own.length === 4) {
    const isInverted = orientation(points, own[0], own[1], own[2], own[3]) > 0;
    const a = own[+isInverted];
    const b = own[+!isInverted];
    const c = own[2];
    const d = own[3];
    // oxfmt-ignore
    return [[a, b, c], [a, d, b], [b, d, c], [c, d, a]];
  }
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    for (let at = 1; at < own.length; at++) sum += points[3 * own[at] + axis] - points[3 * own[0] + axis];
    inner[axis] = sum / own.length;
  }
  return complex.facets(cell).map((loop) => {
    areaSum[0] = areaSum[1] = areaSum[2] = 0;
    for (let at = 2; at < loop.length; at++)
      addAreaVector(areaSum, 0, points, loop[0], loop[at - 1], loop[at]);
    let height = 0;
    for (let axis = 0; axis < 3; axis++)
      height += areaSum[axis] * (points[3 * loop[0] + axis] - points[3 * own[0] + axis] - inner[axis]);
    return height < 0 ? loop.toReversed() : loop;
  });
}

/** Whether two loops of one length have the same vertices in opposite orders. */
function areOpposite(a: Cell, b: Cell): boolean {
  let place = b.length - 1;
  while (place >= 0 && b[place] !== a[0]) place--;
  if (place < 0) return false;
  for (let at = 1; at < a.length; at++) if (a[at] !== b[(place = (place || b.length) - 1)]) return false;
  return true;
}

/** The triangles of the faces that do not cancel between cells, as one body. */
function outsideOfLar(lar: Lar): CellFaces {
  const { points } = lar;
  const [edges, faces, solids] = lar.boundaries;
  const signs = new Int32Array(faces.columns);
  for (let at = 0; at < solids.nonzeros; at++) signs[solids.indices[at]] += solids.values[at];
  const [starts, corners]: number[][] = [[0], []];
  const triangulator = new Triangulator(points);
  const normal = new Float64Array(3);
  for (let face = 0; face < signs.length; face++) {
    if (signs[face] === 0) continue;
    const apex = edges.indices[2 * faces.indices[faces.starts[face]]];
    normal[0] = normal[1] = normal[2] = 0;
    for (let at = faces.starts[face]; at < faces.starts[face + 1]; at++) {
      const first = 2 * faces.indices[at];
      const times = faces.values[at] * edges.values[first + 1] * signs[face];
      const [from, to] = [edges.indices[first + +(times < 0)], edges.indices[first + +(times > 0)]];
      addAreaVector(normal, 0, points, apex, from, to);
      triangulator.addEdge(from, to, Math.abs(times));
    }
    triangulator.run(normal, 0);
    for (let triangle = 0; triangle < triangulator.count; triangle++) {
      const times = triangulator.windings[triangle];
      for (let left = Math.abs(times); left > 0; left--) {
        for (let k = 0; k < 3; k++)
          corners.push(triangulator.corners[3 * triangle + (times > 0 ? k : 2 - k)]);
        starts.push(corners.length);
      }
    }
  }
  return { loops: { points, starts, corners }, cellOf: new Int32Array(starts.length), cells: 1 };
}
