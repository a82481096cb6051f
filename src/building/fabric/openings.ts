// Doors and windows. Each is cut out of the wall that hosts it, on every storey that has a wall at its place.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { warn } from "../../fl/warnings.ts";
import type { Affine } from "../../geometry/maths/affine.ts";
import { difference } from "../../geometry/booleans/boolean.ts";
import { changeElements } from "../../geometry/hpc/elements.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { measure } from "../../geometry/hpc/measure.ts";
import { segmentsOfChain } from "../plan/chains.ts";
import { along, element, type Hole, type Recipe, recipeOf, withRecipe } from "../recipe.ts";
import { boxSearch, prism, rectangle } from "../../geometry/regions/region.ts";
import {
  cross,
  directionOf,
  distance,
  dot,
  minus,
  rounded,
  type Segment,
  spreadAlong,
  placementAt,
  step,
  type Xy,
} from "../../geometry/maths/vector2.ts";

export interface Fitting {
  readonly kind: "door" | "window";
  readonly width: number;
  readonly height: number;
  readonly sill: number;
}

const FILLINGS = { door: { material: "timber", depth: 0.04 }, window: { material: "glass", depth: 0.03 } };

/** How far beyond a wall's face a point may be, and still mean that wall. */
const REACH = 0.25;
/** What a rule leaves on each side of an opening. */
const JAMB = 0.15;
const TOLERANCE = 1e-9;

/** One occurrence of a wall. */
interface Host {
  readonly wall: NonNullable<Recipe["wall"]>;
  /** Its clear span, in the plan. */
  readonly line: Segment;
  /** The stretches that openings take, along x and up z. */
  readonly taken: { x: number; width: number; sill: number; height: number }[];
  readonly added: number[];
}

function wallOf(part: Hpc): Recipe["wall"] {
  return part.dim === 3 ? recipeOf(part)?.wall : undefined;
}

function hostsIn(building: Hpc): Host[] {
  const hosts: Host[] = [];
  changeElements(building, ({ part, map }) => {
    const wall = wallOf(part);
    if (!wall) return part;
    const at = (x: number): Xy => [map.shift[0] + x * map.linear[0], map.shift[1] + x * map.linear[map.n]];
    const taken = (recipeOf(part)!.holes ?? []).map(
      ({ extrusion: { outer, depth }, placement: { shift } }) => ({
        x: shift[0],
        width: distance(outer[0], outer[1]),
        sill: shift[2],
        height: depth,
      }),
    );
    hosts.push({ wall, line: [at(wall.from), at(wall.to)], taken, added: [] });
    return part;
  });
  if (hosts.length === 0)
    throw new PlasmError(
      "expected walls made by MKWALLS, but the shape has none. To cut a plain solid, use DIFFERENCE",
    );
  return hosts;
}

/** 0 and 1 are the ends of the clear span. */
function shareAlong({ line: [from, to] }: Host, point: Xy): number {
  return dot(minus(point, from), minus(to, from)) / distance(from, to) ** 2;
}

function nearestPoint(host: Host, point: Xy): Xy {
  const [from, to] = host.line;
  return step(from, minus(to, from), Math.max(0, Math.min(1, shareAlong(host, point))));
}

const gapTo = (host: Host, point: Xy): number => distance(point, nearestPoint(host, point));

const subject = ({ kind }: Fitting, point: Xy): string => `the ${kind} at ${rounded(point)}`;

function misses(hosts: readonly Host[], fitting: Fitting, point: Xy): PlasmError {
  const nearest = hosts.reduce((a, b) => (gapTo(b, point) < gapTo(a, point) ? b : a));
  return new PlasmError(
    `${subject(fitting, point)} misses its wall. The nearest is ${rounded(gapTo(nearest, point))} m away, ` +
      `at ${rounded(nearestPoint(nearest, point))}`,
  );
}

/** Reserves the opening in a wall, or says why there is no room. */
function reserve(host: Host, fitting: Fitting, point: Xy): string | undefined {
  const { width, height, sill } = fitting;
  const { wall, line, taken, added } = host;
  if (sill + height > wall.height + TOLERANCE) {
    throw new PlasmError(
      `${subject(fitting, point)} reaches up to ${rounded(sill + height)} m, but its wall is ${rounded(wall.height)} m high`,
    );
  }
  const x = wall.from + shareAlong(host, point) * (wall.to - wall.from);
  const excess = Math.max(wall.from - x, x - wall.to) + width / 2;
  if (excess > TOLERANCE) {
    return `runs ${rounded(excess)} m past the end of its wall, which is clear from ${rounded(line[0])} to ${rounded(line[1])}`;
  }
  const overlaps = taken.some(
    (other) =>
      Math.abs(other.x - x) < (other.width + width) / 2 - TOLERANCE &&
      Math.max(other.sill, sill) < Math.min(other.sill + other.height, sill + height) - TOLERANCE,
  );
  if (overlaps) return "overlaps another opening";
  taken.push({ x, width, sill, height });
  added.push(x);
  return undefined;
}

function opened(building: Hpc, hosts: readonly Host[], { kind, width, height, sill }: Fitting): Hpc {
  const across = (thickness: number): Hole["extrusion"] => ({
    ...rectangle(-width / 2, -thickness / 2, width / 2, thickness / 2),
    depth: height,
  });
  const leaf = across(FILLINGS[kind].depth);
  const name = `${kind === "door" ? "Door" : "Window"} ${rounded(width)} × ${rounded(height)}`;
  const filling = element(
    { kind, name, material: FILLINGS[kind].material },
    { body: prism(leaf), extrusion: leaf, area: along(width * height, 0, 2) },
  );
  let next = 0;
  return changeElements(building, ({ part }) => {
    const host = wallOf(part) && hosts[next++];
    if (!host || host.added.length === 0 || part.form.kind !== "tagged") return part;
    const recipe = recipeOf(part)!;
    const { thickness } = host.wall;
    const places = host.added.map((x): Affine => placementAt([x, 0], [1, 0], sill));
    const cutter = prism(across(2 * thickness));
    const body = difference([part.form.part, ...places.map((place) => cutter.placed(place))]);
    const wall = withRecipe(part.form.properties, {
      ...recipe,
      body,
      extrusion: part.form.part === recipe.body ? recipe.extrusion : undefined,
      holes: [
        ...(recipe.holes ?? []),
        ...places.map((placement) => ({ extrusion: across(thickness), placement })),
      ],
      area: along(measure(body) / thickness, 0, 2),
    });
    return Hpc.group([wall, ...places.map((place) => filling.placed(place))]);
  });
}

const isNothing = (building: Hpc, { width, height }: Fitting): boolean =>
  building.isEmpty || width * height === 0;

/** One opening, centred on a point of the plan. */
export function addOpening(building: Hpc, fitting: Fitting, point: Xy): Hpc {
  if (isNothing(building, fitting)) return building;
  const hosts = hostsIn(building);
  const within = hosts.filter((host) => gapTo(host, point) <= host.wall.thickness / 2 + REACH);
  if (within.length === 0) throw misses(hosts, fitting, point);
  const least = within.reduce((gap, host) => Math.min(gap, gapTo(host, point)), Infinity);
  for (const host of within.filter((each) => gapTo(each, point) <= least + 1e-6)) {
    const obstacle = reserve(host, fitting, point);
    if (obstacle) throw new PlasmError(`${subject(fitting, point)} ${obstacle}`);
  }
  return opened(building, hosts, fitting);
}

/** Openings spread along each edge, or one in its middle if `spacing` is 0. Those that have no room are left out. */
export function addOpenings(building: Hpc, fitting: Fitting, spacing: number, edges: Hpc): Hpc {
  if (isNothing(building, fitting)) return building;
  const hosts = hostsIn(building);
  const near = boxSearch(hosts.map(({ line }) => line));
  const thickest = hosts.reduce((most, { wall }) => Math.max(most, wall.thickness), 0);
  let total = 0;
  for (const edge of segmentsOfChain(edges)) {
    const [length, heading] = [distance(...edge), directionOf(...edge)];
    const wanted = spacing === 0 ? 1 : Math.max(1, Math.floor(length / spacing + TOLERANCE));
    const count = Math.min(wanted, Math.floor(length / (fitting.width + 2 * JAMB) + TOLERANCE));
    checkLimit("parts", (total += count));
    for (const point of spreadAlong(edge, count)) {
      // A point in a joint is beyond the clear span of every wall there, but it has not missed them.
      const around = near([point], thickest)
        .map((at) => hosts[at])
        .filter((host) => gapTo(host, point) <= thickest);
      if (around.length === 0) throw misses(hosts, fitting, point);
      for (const host of around) {
        const isAlong = Math.abs(cross(heading, directionOf(...host.line))) < 0.05;
        if (isAlong && gapTo(host, point) <= host.wall.thickness / 2 + TOLERANCE)
          reserve(host, fitting, point);
      }
    }
  }
  if (hosts.every(({ added }) => added.length === 0))
    warn(
      `no ${fitting.kind} was set: ${edges.isEmpty ? "there are no edges" : "no edge has a wall with room for one"}`,
    );
  return opened(building, hosts, fitting);
}
