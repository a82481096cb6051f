// REPAIR: welds cracks, sorts the triangles into shells, fills small holes, and fuses what the shells enclose.
// Invariant: each step that changes anything warns, and a part that cannot be closed stays as a surface.
import { PlasmError } from "../../../fl/error.ts";
import { plural, show } from "../../../fl/show.ts";
import { warn } from "../../../fl/warnings.ts";
import { union } from "../../booleans/boolean.ts";
import { hasPart, inheritedProperties } from "../../booleans/operands.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { measure } from "../../hpc/measure.ts";
import { gather, occurrences } from "../../hpc/walk.ts";
import { pickPoints, upTo } from "../../maths/points.ts";
import { ownPoints } from "../../mesh/loops.ts";
import {
  boundsOf,
  distanceBetween,
  joinedTriangles,
  measureGroups,
  type Triangles,
} from "../../mesh/mesh.ts";
import { capped, type Stitched, stitched, withLeaders } from "../../mesh/seams.ts";
import type { Solid } from "../../mesh/solid.ts";
import { extentAt } from "../../spatial/aabb.ts";
import { weld } from "../../spatial/weld.ts";
import { NOISE, NOTICEABLE, type Shell, shellOf, showPlace, solidsOf } from "./enclosed-solids.ts";
import { patchesOf } from "./holes.ts";
import { shellsOf } from "./shells.ts";
import { scaleOf, surfaceOf, trianglesIn } from "./surfaces.ts";

/** A crack is no wider than these shares of the mesh's size, and of its median open edge. */
const CRACK = { ofSize: 1e-3, ofEdge: 0.05 };
/** A part's holes are small if together they have less than this share of its area. */
const SMALL_HOLES = 0.5;

export function repair(shape: Hpc): Hpc {
  if (shape.isEmpty) return shape;
  if (shape.rn !== 3 || shape.dim < 2) {
    throw new PlasmError(
      `expected a solid or a surface in 3 dimensions, but it has dimension ${shape.dim} in a space of ${shape.rn}`,
    );
  }
  if (hasPart([shape], ({ dim, isEmpty }) => !isEmpty && dim < 2)) warn("left out its curves and points");
  const { origin, tolerance } = scaleOf(shape);
  const solid = fusedSolids(shape);
  const { closed, open } = closedShells(trianglesIn(shape, 2, origin), tolerance, origin);
  let solids = [solid];
  if (closed.length > 0) {
    // A mended shell may be a cavity of a solid, so the solids go with the shells.
    const enclosed = solidsOf([...closed, ...shellsOfSolid(solid, origin)], origin);
    if (enclosed.insideOut > 0) warn(`turned ${plural(enclosed.insideOut, "shell")} outward`);
    enclosed.warnings.forEach(warn);
    solids = enclosed.solids.length > 1 ? [union(enclosed.solids)] : enclosed.solids;
  }
  const surfaces = open.length > 0 ? [surfaceOf(joinedTriangles(open), origin)] : [];
  const parts = [...solids, ...surfaces].filter(({ isEmpty }) => !isEmpty);
  return gather(parts, 3).tagged(inheritedProperties([shape]));
}

function fusedSolids(shape: Hpc): Hpc {
  if (shape.dim < 3) return Hpc.empty(3);
  const solid = union([shape]);
  const counted = measure(shape);
  const twice = counted - measure(solid);
  if (twice > NOTICEABLE * counted)
    warn(`fused solids that overlap: a volume of ${show(twice, 20, 6)} was counted twice`);
  return solid;
}

function shellsOfSolid(solid: Hpc, origin: Float64Array): Shell[] {
  return [...occurrences(solid)].flatMap(({ part: { form } }) =>
    form.kind === "leaf" ? [shellOf(trianglesIn(solid, 3, origin), (form.complex as Solid).tolerance)] : [],
  );
}

/** Joins the ends of open edges that lie close together, and the edges that pass close by them. */
function withoutCracks(given: Triangles, tolerance: number): Triangles {
  const surface = stitched(given, tolerance, false);
  const { points, open } = surface;
  if (open.length === 0) return surface;
  const lengths = Float64Array.from(upTo(open.length / 2), (at) =>
    distanceBetween(points, open[2 * at], open[2 * at + 1]),
  ).sort();
  const size = extentAt(boundsOf(points), 0);
  const reach = Math.min(CRACK.ofSize * size, CRACK.ofEdge * lengths[lengths.length >> 1]);
  const rim = [...new Set(open)];
  const leaders = Int32Array.from(upTo(points.length / 3));
  weld(pickPoints(points, 3, rim), 3, reach).forEach((leader, at) => (leaders[rim[at]] = rim[leader]));
  const gap = Math.max(tolerance, Math.min(reach, NOISE * size));
  const mended = stitched({ points, triangles: withLeaders(surface.triangles, leaders) }, gap, false);
  if (mended.open.length >= open.length) return surface;
  const widest = rim.reduce(
    (most, vertex) => Math.max(most, distanceBetween(points, vertex, leaders[vertex])),
    gap,
  );
  warn(
    `closed cracks up to ${show(widest, 20, 2)} wide, along ${plural(open.length - mended.open.length, "edge")}`,
  );
  return mended;
}

function closedShells(
  given: Triangles,
  least: number,
  origin: Float64Array,
): { closed: Shell[]; open: Triangles[] } {
  const [closed, open, filled]: [Shell[], Stitched[], Stitched[]] = [[], [], []];
  if (given.triangles.length === 0) return { closed, open };
  const { points, triangles } = withoutCracks(given, least);
  const { whole, rest, turned, doubled } = shellsOf(triangles);
  if (doubled > 0) warn(`dropped ${plural(doubled, "doubled face")}`);
  if (turned > 0) warn(`turned ${plural(turned, "face")} to agree with the rest`);
  const numbers = new Int32Array(points.length / 3).fill(-1);
  let [holes, flat] = [0, 0];
  for (const corners of [...whole, ...rest]) {
    const piece = stitched({ points: ownPoints(points, corners, numbers), triangles: corners }, least);
    const patches = patchesOf(piece);
    const [[area], [added]] = [measureGroups(piece).areas, measureGroups(patches).areas];
    const patched = { ...piece, triangles: Int32Array.from([...piece.triangles, ...patches.triangles]) };
    const tolerance = Math.max(least, NOISE * extentAt(boundsOf(piece.points), 0));
    const shell = added < SMALL_HOLES * area && shellOf(capped(stitched(patched, least)), tolerance);
    if (shell && Math.abs(shell.volume) > tolerance * area) {
      closed.push(shell);
      holes += patches.holes;
      if (patches.holes > 0) filled.push(piece);
    } else if (piece.open.length > 0) open.push(piece);
    else flat++;
  }
  const near = ([first]: readonly Stitched[]): string => showPlace(origin, first.points, 3 * first.open[0]);
  if (holes > 0)
    warn(`closed ${plural(holes, "hole")}, ${holes > 1 ? "the first " : ""}near ${near(filled)}`);
  if (flat > 0) warn(`dropped ${plural(flat, "shell")} with no volume`);
  if (open.length > 0)
    warn(`left ${plural(open.length, "part")} as a surface, too open to close, near ${near(open)}`);
  return { closed, open };
}
