// Orients the surfaces of a scan: which side of each is the inside. A cloud does not say where its scanner
// stood, so this solves a Poisson equation on the cells. Every cell gives off heat, which escapes through gaps
// in the scan, so the enclosed side of a wall is the warmer. Both sides of a desk are equally warm.
// Cost: at most 2,000 conjugate-gradient steps, each linear in the faces.
import type { Plane } from "../../geometry/maths/plane.ts";
import { dot, minus } from "../../geometry/maths/vector.ts";
import type { KdTree } from "../../geometry/spatial/kd-tree.ts";
import { gather } from "../chunk.ts";
import { kdTreeOf } from "../neighbours.ts";
import { areaOf, type Cell, dualGraph, type Face, massOf, middleOf } from "./plane-arrangement.ts";
import type { Surfaces } from "./plane-detection.ts";

/** A face with this share of the points that would fill it is closed. */
const FULL = 0.75;
/** A closed face holds heat as well as empty space this many times the size of the scan. */
const INSULATION = 5;
/** One side is surely the inside if it is this many times as warm as the other. */
const CLEAR_RATIO = 2.5;

interface Link {
  readonly front: number;
  readonly back: number;
  readonly conductance: number;
}

/**
 * For each site: 1 if the inside is in front of its plane, -1 if it is behind, and between them if that is in
 * doubt. It is NaN where neither side is enclosed.
 */
export function innerSides(cells: readonly Cell[], found: Surfaces): Float64Array {
  const { size, sites } = found.scan;
  const { bounded, adjacencies } = dualGraph(cells);
  const masses = bounded.map(massOf);
  const coverOf = coverage(found);
  const links = adjacencies.map(({ face, front, back }) => {
    const depth = (node: number): number =>
      node === 0 ? 0 : Math.abs(dot(face.plane.normal, minus(masses[node - 1].centre, face.corners[0])));
    const area = areaOf(face);
    const closed = Math.min(1, coverOf(face, area) / FULL);
    const screen = closed < 1 ? (Math.sqrt(area) * closed) / (1 - closed) : Infinity;
    const resistance = depth(front) + depth(back) + Math.min(screen, INSULATION * size) + 1e-4 * size;
    return { front, back, conductance: area / resistance };
  });
  const temperature = solvePoisson(links, Float64Array.from([0, ...masses.map(({ volume }) => volume)]));
  const sides = new Float64Array(sites.count);
  for (const { face, front, back } of adjacencies) {
    const contrast = Math.log(temperature[front] / temperature[back]) / Math.log(CLEAR_RATIO);
    for (const site of face.sites) sides[site] = Math.max(-1, Math.min(1, contrast));
  }
  return sides;
}

/** The share of a face that was scanned. One too small to hold several points is judged by those around it. */
function coverage({ surfaces, scan, areas }: Surfaces): (face: Face, area: number) => number {
  const trees = new Map<Plane, { tree: KdTree; members: readonly number[] }>();
  for (const { plane, members } of surfaces)
    trees.set(plane, { members, tree: kdTreeOf(gather(scan.sites, Uint32Array.from(members))) });
  return ({ plane, corners, sites }, area) => {
    const { tree, members } = trees.get(plane)!;
    tree.nearest(...middleOf(corners), 1);
    const each = areas[members[tree.found[0]]];
    const around = tree.squares[0] < each ? 1 : 0;
    return (sites.reduce((sum, site) => sum + areas[site], 0) + 4 * each * around) / (area + 4 * each);
  };
}

/** Solves for the warmth at which each node loses what it is given, with node 0 at zero: conjugate gradients. */
function solvePoisson(links: readonly Link[], heat: Float64Array): Float64Array {
  const [fronts, backs] = [
    Int32Array.from(links, ({ front }) => front),
    Int32Array.from(links, ({ back }) => back),
  ];
  const conductances = Float64Array.from(links, ({ conductance }) => conductance);
  const diagonal = new Float64Array(heat.length).fill(Number.MIN_VALUE);
  for (const { front, back, conductance } of links) {
    diagonal[front] += conductance;
    diagonal[back] += conductance;
  }
  const inner = (a: Float64Array, b: Float64Array): number =>
    a.reduce((sum, value, at) => sum + value * b[at], 0);
  const temperature = new Float64Array(heat.length);
  const residual = heat.slice();
  const direction = new Float64Array(heat.length);
  const loss = new Float64Array(heat.length);
  for (let step = 0, first = 0, last = 1; step < 2000; step++) {
    const scaled = residual.map((value, node) => value / diagonal[node]);
    const error = inner(residual, scaled);
    first ||= error;
    if (!(error > 1e-12 * first)) break;
    for (let node = 0; node < heat.length; node++)
      direction[node] = scaled[node] + (error / last) * direction[node];
    loss.fill(0);
    for (let link = 0; link < links.length; link++) {
      const flow = conductances[link] * (direction[fronts[link]] - direction[backs[link]]);
      loss[fronts[link]] += flow;
      loss[backs[link]] -= flow;
    }
    loss[0] = 0;
    const stride = error / inner(direction, loss);
    for (let node = 0; node < heat.length; node++) {
      temperature[node] += stride * direction[node];
      residual[node] -= stride * loss[node];
    }
    last = error;
  }
  return temperature.map((value) => Math.max(value, 0));
}
