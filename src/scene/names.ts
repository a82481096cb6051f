// Where to write the names of a shape's named parts, such as rooms.
import { type Triple, triple } from "../cloud/bounds.ts";
import { textAt } from "../building/elements.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { KEY } from "../geometry/hpc/properties.ts";
import { cross, dot, minus } from "../geometry/maths/vector.ts";
import { leafMeshOf } from "./leaf-mesh.ts";
import { project } from "./model-matrix.ts";
import { type Occurrence, type PlacedLeaf, placedLeaves } from "./placed-leaves.ts";
import type { NameLabel } from "./scene.ts";

/** No more would fit in a picture, and the walk runs on every tick of a drag. */
const LIMIT = { names: 500, leaves: 20_000 };

type Triangle = readonly [Triple, Triple, Triple];

const normalOf = ([a, b, c]: Triangle): Triple => cross(minus(b, a), minus(c, a));

function contains(triangle: Triangle, point: Triple): boolean {
  const normal = normalOf(triangle);
  return triangle.every(
    (a, at) => dot(normal, normalOf([a, triangle[(at + 1) % 3], point])) > -1e-9 * dot(normal, normal),
  );
}

/** The centroid of a surface if that lies on it, which in an L-shaped room it may not; else that of its largest triangle. */
function surfaceAnchor(triangles: readonly Triangle[]): Triple {
  const areas = triangles.map((triangle) => Math.hypot(...normalOf(triangle)));
  const centres = triangles.map(([a, b, c]) => triple((axis) => (a[axis] + b[axis] + c[axis]) / 3));
  const total = areas.reduce((sum, area) => sum + area, 0);
  const centroid = triple((axis) =>
    centres.reduce((sum, centre, at) => sum + (centre[axis] * areas[at]) / total, 0),
  );
  if (triangles.some((triangle) => contains(triangle, centroid))) return centroid;
  return centres[areas.reduce((best, area, at) => (area > areas[best] ? at : best), 0)];
}

function anchorOf(leaves: readonly PlacedLeaf[]): Triple {
  const triangles: Triangle[] = [];
  const [min, max] = [triple(() => Infinity).slice(), triple(() => -Infinity).slice()];
  for (const { complex, matrix, n } of leaves) {
    const points = project(matrix, n, complex.points, complex.rn);
    points.forEach((x, at) => {
      min[at % 3] = Math.min(min[at % 3], x);
      max[at % 3] = Math.max(max[at % 3], x);
    });
    const indices = complex.dim === 2 && complex.rn <= 3 ? leafMeshOf(complex).triangles : [];
    const corner = (at: number): Triple => triple((axis) => points[3 * indices[at] + axis]);
    for (let at = 0; at < indices.length; at += 3)
      triangles.push([corner(at), corner(at + 1), corner(at + 2)]);
  }
  return triangles.length > 0 ? surfaceAnchor(triangles) : triple((axis) => (min[axis] + max[axis]) / 2);
}

const nameOf = ({ form }: Hpc): string | undefined =>
  form.kind === "tagged" ? textAt(form.properties, KEY.name) : undefined;

/** One label for each occurrence of a part with a name. Of nested names, the innermost is used. */
export function nameLabels(shapes: readonly Hpc[]): NameLabel[] {
  const parts = new Map<Occurrence, { text: string; leaves: PlacedLeaf[] }>();
  for (const leaf of placedLeaves(shapes, LIMIT.leaves)) {
    let named: Occurrence | undefined = leaf.occurrence;
    while (named && !nameOf(named.part)) named = named.parent;
    if (!named) continue;
    if (!parts.has(named) && parts.size === LIMIT.names) break;
    if (!parts.has(named)) parts.set(named, { text: nameOf(named.part)!, leaves: [] });
    parts.get(named)!.leaves.push(leaf);
  }
  return [...parts.values()].map(({ text, leaves }) => ({ text, at: anchorOf(leaves) }));
}
