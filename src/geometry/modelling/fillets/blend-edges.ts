// Fillets and chamfers of a solid's edges. Those that fit their own two faces are built into the boundary
// (blended-surface.ts), and chains that run over further facets are swept (swept-blend.ts).
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { warn } from "../../../fl/warnings.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { UnionFind } from "../../maths/union-find.ts";
import { dot, length, minus, type Vector, vectorsOf } from "../../maths/vector.ts";
import { OPERATIONS } from "../../mesh/combine.ts";
import { combineAll, combinePair } from "../../mesh/n-ary.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { resolveSurface } from "../../mesh/resolve.ts";
import { Solid } from "../../mesh/solid.ts";
import { changeSolids } from "../brep/change-solids.ts";
import { type Face, fanOf, HalfEdge, type Polyhedron } from "../brep/polyhedron.ts";
import { edgesIn } from "../brep/selection.ts";
import { BlendedSurface } from "./blended-surface.ts";
import { blendCorner } from "./corner-blends.ts";
import { type Misfit, misfitsOf } from "./fit.ts";
import { type Blend, setbackOf } from "./profile.ts";
import { sweptBlend } from "./swept-blend.ts";

/** A polygon of 16 sides is this much narrower than its circle, whose radius should still fit. */
const FACETING = 0.98;
/** A quarter of a circle has at least so many seams, if they are to be smooth. */
const FEWEST_SEAMS = 4;

function doesNotFit(
  solid: Polyhedron,
  { kind, size }: Blend,
  where: string | HalfEdge,
  cause: string,
): PlasmError {
  const place =
    where instanceof HalfEdge ? `the edge from ${solid.show(where.from)} to ${solid.show(where.to)}` : where;
  return new PlasmError(
    `a ${kind} of ${kind === "fillet" ? "radius " : ""}${size} does not fit at ${place}: ${cause}`,
  );
}

function surfaceOf(solid: Polyhedron, edges: readonly HalfEdge[], blend: Blend): BlendedSurface {
  const surface = new BlendedSurface(solid, edges, blend);
  for (const fan of solid.fans) blendCorner(surface, fan);
  surface.addRulings();
  return surface;
}

/** The chosen edges that go on from one without a corner, both ways, in order. */
function chainThrough(edge: HalfEdge, chosen: ReadonlySet<HalfEdge>): HalfEdge[] {
  const seen = new Set([edge, edge.twin]);
  const [ahead, behind] = [edge, edge.twin].map((first) => {
    const run: HalfEdge[] = [];
    for (let side = first; ;) {
      const others = fanOf(side.twin)
        .slice(1)
        .filter(({ isSharp }) => isSharp);
      const [next] = others;
      if (others.length !== 1 || !chosen.has(next) || seen.has(next)) return run;
      if (next.turn * side.turn < 0 || dot(next.direction, side.direction) < 0.5) return run;
      seen.add(next).add(next.twin);
      run.push((side = next));
    }
  });
  return [...behind.map(({ twin }) => twin).toReversed(), edge, ...ahead];
}

/** Whether a hole, a cavity or a piece has come or gone: the Euler characteristic or the count of pieces differs. */
function changesTopology({ mesh: before, tolerance }: Polyhedron, after: Mesh): boolean {
  const euler = ({ points, faceOf }: Mesh): number => points.length / 3 - faceOf.length / 2;
  const pieces = (mesh: Mesh): number => new Solid(mesh, tolerance).cellCount;
  return euler(before) !== euler(after) || pieces(before) !== pieces(after);
}

function resolved(surface: BlendedSurface, edges: readonly HalfEdge[]): Mesh {
  const { solid, blend, overlaps } = surface;
  const { mesh, crossings } = resolveSurface(surface.build(), solid.tolerance);
  if (crossings.length === 0 || !changesTopology(solid, mesh)) return mesh;
  const reach = 3 * edges.reduce((most, edge) => Math.max(most, setbackOf(blend, edge)), blend.size);
  const isExpected = (point: Vector): boolean =>
    overlaps.some((corner) => length(minus(point, corner)) < reach);
  const stray = vectorsOf(crossings).find((point) => !isExpected(point));
  if (stray) throw doesNotFit(solid, blend, solid.show(stray), "it would break through another face");
  return mesh;
}

function blended(solid: Polyhedron, given: readonly HalfEdge[], blend: Blend): Mesh {
  const chosen = new Set(given.flatMap((edge) => [edge, edge.twin]));
  const chains: HalfEdge[][] = [];
  for (;;) {
    const edges = given.filter((edge) => chosen.has(edge));
    const surface = surfaceOf(solid, edges, blend);
    let misfits: Misfit[] = misfitsOf(surface);
    const isCurved = ({ edge }: Misfit): boolean =>
      [edge, edge.twin].some((side) => fanOf(side).some(({ isSharp }) => !isSharp));
    if (
      misfits.length > 0 &&
      misfits.every(isCurved) &&
      misfitsOf(surfaceOf(solid, edges, { ...blend, size: FACETING * blend.size })).length === 0
    ) {
      for (const edge of edges) surface.overlaps.push(edge.from);
      misfits = [];
    }
    if (misfits.length === 0)
      return withChains(solid, edges.length > 0 ? resolved(surface, edges) : solid.mesh, chains, blend);
    const rolling = misfits.filter(({ obstacle }) => !obstacle.isSharp);
    if (rolling.length === 0) {
      const [{ edge }] = misfits;
      const setback = Number(setbackOf(blend, edge).toPrecision(6));
      throw doesNotFit(solid, blend, edge, `it needs ${setback} of each face, beside what other edges need`);
    }
    // An edge that runs beside a seam rolls over it. One that only ends there may fit once that is out of the way.
    const beside = rolling.filter(
      ({ edge, obstacle }) => Math.abs(dot(edge.direction, obstacle.direction)) > 0.7,
    );
    for (const { edge } of beside.length > 0 ? beside : rolling) {
      if (!chosen.has(edge)) continue;
      chains.push(chainThrough(edge, chosen));
      for (const side of chains.at(-1)!) for (const half of [side, side.twin]) chosen.delete(half);
    }
  }
}

function withChains(solid: Polyhedron, mesh: Mesh, chains: readonly HalfEdge[][], blend: Blend): Mesh {
  const { tolerance } = solid;
  const swept = [OPERATIONS.union, OPERATIONS.difference].reduce((result, operation) => {
    const own = chains.filter(([{ turn }]) => turn < 0 === (operation === OPERATIONS.union));
    const tools = own.map((chain) => {
      const tool = sweptBlend(chain, blend);
      if (tool instanceof HalfEdge)
        throw doesNotFit(solid, blend, tool, "it would run off the surface beside it");
      return resolveSurface(tool, tolerance).mesh;
    });
    return tools.length === 0
      ? result
      : combinePair(result, combineAll(tools, OPERATIONS.union, tolerance), operation, tolerance);
  }, mesh);
  if (chains.length > 0 && changesTopology(solid, swept))
    warn(
      `a ${blend.kind} on a curved surface, such as the one at ${solid.show(chains[0][0].from)}, has opened or closed a hole, or parted a piece`,
    );
  return swept;
}

/** Of some chosen edges, the sharp ones, and shallow ones that are too few in a row to be the seams of a curved surface. */
function withoutSeams(edges: readonly HalfEdge[]): HalfEdge[] {
  const rows = new UnionFind(edges.length);
  const firstIn = new Map<Face, number>();
  edges.forEach((edge, at) => {
    for (const { face } of edge.isSharp ? [] : [edge, edge.twin]) {
      if (firstIn.has(face)) rows.join(firstIn.get(face)!, at);
      else firstIn.set(face, at);
    }
  });
  const sizes = new Int32Array(edges.length);
  edges.forEach((_, at) => sizes[rows.find(at)]++);
  return edges.filter(
    (edge, at) => edge.isSharp || (sizes[rows.find(at)] < FEWEST_SEAMS && Math.abs(edge.turn) > 1e-3),
  );
}

/** Blends the sharp edges of `shape` that lie in `selection`. */
function blendEdges(shape: Hpc, selection: Hpc, blend: Blend): Hpc {
  if (blend.size === 0 || blend.segments === 0 || shape.isEmpty) return shape;
  let count = 0;
  const result = changeSolids(shape, (solid) => {
    const sharp = solid.edges.filter(({ isSharp }) => isSharp);
    const edges =
      selection === shape
        ? sharp
        : selection.dim === 1
          ? withoutSeams(edgesIn(solid, solid.edges, selection))
          : edgesIn(solid, sharp, selection);
    count += edges.length;
    if (edges.length === 0) return undefined;
    const chosen = new Set(edges.flatMap((edge) => [edge, edge.twin]));
    const corners = solid.fans.filter((fan) => fan.filter((side) => chosen.has(side)).length > 2).length;
    checkLimit("cells", blend.segments * (2 * edges.length + 2 * corners * blend.segments));
    if (blend.size < 1e3 * solid.tolerance) {
      warn(`a ${blend.kind} of ${blend.size} is too small to tell from the edge, which stays sharp`);
      return undefined;
    }
    return solid.shapeOf(blended(solid, edges, blend));
  });
  if (count === 0) warn("no sharp edge of the solid lies in the chosen edges, so it is unchanged");
  return result;
}

export function filletEdges(shape: Hpc, selection: Hpc, radius: number, segments: number): Hpc {
  return blendEdges(shape, selection, { kind: "fillet", size: radius, segments });
}

export function chamferEdges(shape: Hpc, selection: Hpc, distance: number): Hpc {
  return blendEdges(shape, selection, { kind: "chamfer", size: distance, segments: 1 });
}
