// Labels the cells of a plane arrangement inside or outside by a graph cut. The data term rewards scanned area
// that faces the right way, and the smoothness term charges for all boundary area. Then each plane that adds
// little is left out.
// The result is a set of bounded cells, so it is watertight. Cost: an arrangement and a minimum cut for each
// trial, up to `MOST_WORK` cells.
import type { Plane } from "../../geometry/maths/plane.ts";
import { FlowNetwork } from "./min-cut.ts";
import { innerSides } from "./orientation.ts";
import { areaOf, arrange, type Cell, dualGraph, volumeOf } from "./plane-arrangement.ts";
import type { Surface, Surfaces } from "./plane-detection.ts";

/** What a unit of boundary costs, where a unit of scanned boundary earns 1. */
const AREA_COST = 0.4;
/** What a plane must earn, as a multiple of the square of the room's volume over its area. */
const PLANE_COST = 2;
/** What it must earn besides for each unit of its boundary that was not scanned. */
const GUESS_COST = 0.8;
/** The most cells that are made in trying to do without planes. */
const MOST_WORK = 60_000;
/** Shares of the scanned shell. A solid that uses less than the first is a part of something that is open. */
const LEAST_EXPLAINED = 0.25;
const MOSTLY_EXPLAINED = 0.75;

interface Labelling {
  readonly cells: readonly Cell[];
  readonly inside: ReadonlySet<Cell>;
  readonly score: number;
  /** How much of the boundary each plane has, and how much of that was scanned. */
  readonly uses: ReadonlyMap<Plane, { readonly area: number; readonly scanned: number }>;
}

/** The cells of an arrangement, and those that are enclosed; nothing if the scan is open. */
export function enclose(found: Surfaces): Pick<Labelling, "cells" | "inside"> | undefined {
  const { surfaces, areas, scan } = found;
  const cells = arrange(surfaces, scan.sites);
  const sides = innerSides(cells, found);
  const votes = sides.map((side, site) => (side || 0) * areas[site]);
  const first = labelCells(cells, votes);
  // What stands within a room has no inner side, and need not be explained.
  let shell = 0;
  for (const { members } of surfaces) {
    for (const site of members)
      shell += areas[site] * (Number.isNaN(sides[site]) ? 1 : Math.abs(sides[site]));
  }
  const explained = totalOf(first, "scanned") / shell;
  if (!(explained > LEAST_EXPLAINED)) return undefined;
  const best = simplified(first, surfaces, (kept) => labelCells(arrange(kept, scan.sites), votes));
  return explained < MOSTLY_EXPLAINED && hasFalseLid(best) ? undefined : best;
}

/** Whether a large side was hardly scanned, as when the plane of a desk closes a room that has no ceiling. */
function hasFalseLid(labelling: Labelling): boolean {
  const large = 0.15 * totalOf(labelling, "area");
  return [...labelling.uses.values()].some(({ area, scanned }) => area > large && scanned < 0.12 * area);
}

/** `votes` has the area of each site, positive if the inside is in front of it. */
function labelCells(cells: readonly Cell[], votes: Float64Array): Labelling {
  const { bounded, adjacencies } = dualGraph(cells);
  const source = bounded.length + 1;
  const network = new FlowNetwork(source + 1);
  const gains = new Float64Array(source);
  const weighed = adjacencies.map(({ face, front, back }) => {
    const area = areaOf(face);
    const vote = face.sites.reduce((sum, site) => sum + votes[site], 0);
    const dataTerm = Math.max(-area, Math.min(area, vote));
    gains[front] += dataTerm;
    gains[back] -= dataTerm;
    if (front !== back) network.link(front, back, AREA_COST * area);
    return { plane: face.plane, front, back, area, dataTerm };
  });
  gains.forEach((gain, node) => node > 0 && network.link(node, gain > 0 ? source : 0, Math.abs(gain)));
  const isInside = network.cut(source, 0);
  const uses = new Map<Plane, { area: number; scanned: number }>();
  for (const { plane, front, back, area, dataTerm } of weighed) {
    if (isInside[front] === isInside[back]) continue;
    const use = uses.get(plane) ?? { area: 0, scanned: 0 };
    uses.set(plane, {
      area: use.area + area,
      scanned: use.scanned + (isInside[front] ? dataTerm : -dataTerm),
    });
  }
  const score = totalOf({ uses }, "scanned") - AREA_COST * totalOf({ uses }, "area");
  return { cells, inside: new Set(bounded.filter((_, at) => isInside[at + 1])), uses, score };
}

function totalOf({ uses }: Pick<Labelling, "uses">, what: "area" | "scanned"): number {
  return [...uses.values()].reduce((sum, use) => sum + use[what], 0);
}

/** Without this, the plane of any chair back would trim a corner that the scanner could not see. */
function simplified(
  first: Labelling,
  surfaces: readonly Surface[],
  labelWith: (kept: Surface[]) => Labelling,
): Labelling {
  const penalty = PLANE_COST * (volumeOf([...first.inside]) / totalOf(first, "area")) ** 2;
  let [best, work] = [first, 0];
  const penaltyOf = ({ plane, area }: Surface): number =>
    penalty + GUESS_COST * Math.max(0, (best.uses.get(plane)?.area ?? 0) - area);
  const scoresUnder = (times: number, surface: Surface): boolean =>
    (best.uses.get(surface.plane)?.scanned ?? Infinity) < times * penaltyOf(surface);
  const tryWithout = (dropped: readonly Surface[]): void => {
    if (dropped.length === 0 || work > MOST_WORK) return;
    // Larger planes are kept even while unused, since one may replace a dropped plane.
    const isKept = ({ plane, area }: Surface): boolean => best.uses.has(plane) || area > dropped[0].area;
    const trial = labelWith(surfaces.filter((other) => isKept(other) && !dropped.includes(other)));
    work += trial.cells.length;
    const due = dropped.reduce((sum, surface) => sum + penaltyOf(surface), 0);
    const loss = best.score - trial.score;
    if (loss < Math.min(due, best.score / 5)) best = trial;
  };
  tryWithout(surfaces.filter((surface) => scoresUnder(0.1, surface)));
  for (const surface of surfaces.toReversed()) if (scoresUnder(8, surface)) tryWithout([surface]);
  return best;
}
