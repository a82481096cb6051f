import type { Triple } from "../cloud/bounds.ts";
import type { Complex, Outline } from "../geometry/convex/complex.ts";
import type { Mesh } from "./scene.ts";

/** A leaf triangulated in three dimensions, in float32 coordinates relative to the mean of its vertices. */
export interface LeafMesh extends Outline {
  /** The mean, in the leaf's coordinates. */
  readonly anchor: Triple;
  readonly positions: Float32Array;
  /** The middle of the box of `positions`, and half its sides. */
  readonly middle: Triple;
  readonly halfSize: Triple;
  /** The usual distance between neighbouring edges, by which edges fade out before they merge on screen. */
  readonly spacing: number;
}

function spacingOf(at: Float32Array, { triangles, edges }: Outline): number {
  let [area, length] = [0, 0];
  for (let index = 0; index < triangles.length; index += 3) {
    const [a, b, c] = [triangles[index] * 3, triangles[index + 1] * 3, triangles[index + 2] * 3];
    const [ux, uy, uz] = [at[b] - at[a], at[b + 1] - at[a + 1], at[b + 2] - at[a + 2]];
    const [vx, vy, vz] = [at[c] - at[a], at[c + 1] - at[a + 1], at[c + 2] - at[a + 2]];
    area += Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2) / 2;
  }
  for (let index = 0; index < edges.length; index += 2) {
    const [a, b] = [edges[index] * 3, edges[index + 1] * 3];
    length += Math.sqrt((at[b] - at[a]) ** 2 + (at[b + 1] - at[a + 1]) ** 2 + (at[b + 2] - at[a + 2]) ** 2);
  }
  return length > 0 ? area / length : 0;
}

/** `points` have `rn` coordinates each, at most three. */
export function leafMeshFrom(points: Float64Array, rn: number, outline: Outline): LeafMesh {
  const count = rn === 0 ? 1 : points.length / rn;
  const positions = new Float32Array(count * 3);
  const [anchor, middle, halfSize]: [number, number, number][] = [
    [0, 0, 0],
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (let axis = 0; axis < rn; axis++) {
    let [sum, low, high] = [0, Infinity, -Infinity];
    for (let at = axis; at < points.length; at += rn) {
      sum += points[at];
      low = Math.min(low, points[at]);
      high = Math.max(high, points[at]);
    }
    const mean = sum / count;
    for (let point = 0; point < count; point++)
      positions[point * 3 + axis] = points[point * rn + axis] - mean;
    anchor[axis] = mean;
    middle[axis] = (low + high) / 2 - mean;
    halfSize[axis] = (high - low) / 2;
  }
  const { triangles, edges } = outline;
  return { anchor, positions, middle, halfSize, triangles, edges, spacing: spacingOf(positions, outline) };
}

const leaves = new WeakMap<Complex, LeafMesh>();

/** For a leaf in at most three dimensions. The same leaf gives the same object, which is the key of the mesh cache. */
export function leafMeshOf(complex: Complex): LeafMesh {
  let leaf = leaves.get(complex);
  if (!leaf) leaves.set(complex, (leaf = leafMeshFrom(complex.points, complex.rn, complex.outline())));
  return leaf;
}

const cells = new WeakMap<Complex, Complex[]>();

/** Gives each cell of a leaf as a leaf of its own, and the same one each time. */
export function cellsOf(complex: Complex): (cell: number) => Complex {
  const known = cells.get(complex) ?? [];
  cells.set(complex, known);
  return (cell) => (known[cell] ??= complex.select([cell]));
}

export function meshOf(id: number, parts: readonly LeafMesh[]): Mesh {
  const total = (key: "positions" | "triangles" | "edges"): number =>
    parts.reduce((sum, leaf) => sum + leaf[key].length, 0);
  const mesh = {
    id,
    positions: new Float32Array(total("positions")),
    parts: new Float32Array(total("positions") / 3),
    partCount: parts.length,
    triangles: new Uint32Array(total("triangles")),
    edges: new Uint32Array(total("edges")),
  };
  let [first, triangle, edge] = [0, 0, 0];
  for (const [part, { positions, triangles, edges }] of parts.entries()) {
    const end = first + positions.length / 3;
    mesh.positions.set(positions, first * 3);
    mesh.parts.fill(part, first, end);
    for (let at = 0; at < triangles.length; at++) mesh.triangles[triangle++] = first + triangles[at];
    for (let at = 0; at < edges.length; at++) mesh.edges[edge++] = first + edges[at];
    first = end;
  }
  return mesh;
}
