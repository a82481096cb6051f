// Level-of-detail selection for point clouds: a priority traversal of the octree by screen-space error.
// Invariant: a tile is chosen only with all its ancestors, and only the first may exceed the point budget.
// Cost: it visits the chosen tiles and their children, and reads points only for those that the page has not cached.
import { type Bounds, longestSide, rangeAlong, type Triple, triple } from "../cloud/bounds.ts";
import { AXES, COLORS } from "../cloud/chunk.ts";
import type { Cloud, Tile } from "../cloud/cloud.ts";
import { tilesOf } from "../cloud/level-of-detail.ts";
import { statisticsOf } from "./cloud-statistics.ts";
import type { Span } from "./scene.ts";
import { attributeOf, chosenAmong, type Colouring } from "./colouring.ts";

/** A tile is not refined once its points are this many pixels apart. */
const MAX_SCREEN_SPACE_ERROR = 1.5;

/** About the most points in one answer, which keeps the worker free for a drag. */
const POINTS_PER_ANSWER = 250_000;

export interface DetailRequest {
  readonly eye: Triple;
  /** `[a, b, c, d]`: what is in view has ax + by + cz + d ≥ 0 for each. */
  readonly planes: readonly (readonly number[])[];
  /** How many pixels a unit spans at a distance of one. */
  readonly focalLength: number;
  /** The most points to show. */
  readonly budget: number;
  readonly colouring?: Colouring;
  /** The keys of the tiles that need not be sent. */
  readonly held: ReadonlySet<string>;
}

export interface TileBuffers {
  readonly key: string;
  /** The id of its cloud's entry in the scene. */
  readonly cloud: string;
  /** Subtracted from each position before it became float32. */
  readonly origin: Triple;
  readonly positions: Float32Array;
  /** Red, green, blue and class. */
  readonly marks: Uint8Array;
  /** Where each point is on the ramp of its intensity, or of the attribute to colour by: from 0 to 1, or past. */
  readonly levels: Float32Array;
  /** For the legend: what `levels` measure, the values at the two ends of their ramp, and the classes that occur. */
  readonly measured: string;
  readonly span: Span;
  readonly classes: readonly number[];
}

export interface Detail {
  /** For each tile to show, about how far apart the points around its own will be. */
  readonly shown: ReadonlyMap<string, number>;
  /** The most needed of those that the page lacks. It asks again until there are none. */
  readonly tiles: readonly TileBuffers[];
}

interface Candidate {
  readonly cloud: Cloud;
  readonly tile: Tile;
  readonly parent?: Candidate;
  /** The tile's spacing, in pixels at its nearest. */
  readonly screenSpaceError: number;
  spacing: number;
}

function distanceTo({ min, max }: Bounds, point: Triple): number {
  return Math.hypot(...triple((axis) => Math.max(min[axis] - point[axis], 0, point[axis] - max[axis])));
}

/** The tiles in view, the coarsest on screen first, for as long as the budget lasts. */
function choose(clouds: readonly Cloud[], { eye, planes, focalLength, budget }: DetailRequest): Candidate[] {
  const queue: Candidate[] = [];
  const offer = (cloud: Cloud, tiles: readonly Tile[], parent?: Candidate): void => {
    for (const tile of tiles) {
      if (planes.some((plane) => rangeAlong(tile.box, plane)[1] + plane[3] < 0)) continue;
      const screenSpaceError =
        (tile.spacing * focalLength) / Math.max(distanceTo(tile.box, eye), tile.spacing);
      const before = queue.findLastIndex((other) => other.screenSpaceError < screenSpaceError);
      queue.splice(before + 1, 0, { cloud, tile, parent, screenSpaceError, spacing: tile.spacing });
    }
  };
  for (const cloud of clouds) offer(cloud, tilesOf(cloud));
  const chosen: Candidate[] = [];
  let room = budget;
  for (let next = queue.pop(); next; next = queue.pop()) {
    if (next.tile.count > room && chosen.length > 0) break;
    room -= next.tile.count;
    chosen.push(next);
    if (next.screenSpaceError > MAX_SCREEN_SPACE_ERROR) offer(next.cloud, next.tile.children(), next);
  }
  return chosen;
}

/** A tile's points lie among its descendants', so they take the mean spacing of its children. */
function blendSpacings(chosen: readonly Candidate[]): void {
  const below = new Map<Candidate, { sum: number; points: number }>();
  for (const candidate of chosen.toReversed()) {
    const { tile, parent } = candidate;
    const children = below.get(candidate);
    // A cloud that fits in one tile may be far sparser than that tile allows.
    const sparse = longestSide(tile.box) / Math.sqrt(tile.count + 1) / 2;
    candidate.spacing = children?.points
      ? children.sum / children.points
      : Math.max(tile.spacing, parent ? 0 : sparse);
    if (!parent) continue;
    const weight = tile.count + (children?.points ?? 0);
    const { sum, points } = below.get(parent) ?? { sum: 0, points: 0 };
    below.set(parent, { sum: sum + candidate.spacing * weight, points: points + weight });
  }
}

function buffersOf({ cloud, tile }: Candidate, key: string, measured: string): TileBuffers {
  const chunk = tile.read([...COLORS, "classification", measured]);
  const { count, columns } = chunk;
  const origin = triple((axis) => chunk[AXES[axis]][0] ?? 0);
  const positions = new Float32Array(count * 3);
  for (const [axis, name] of AXES.entries()) {
    const values = chunk[name];
    for (let point = 0; point < count; point++) positions[point * 3 + axis] = values[point] - origin[axis];
  }
  const marks = new Uint8ClampedArray(count * 4);
  const colourScale = cloud.has(...COLORS) ? 255 / cloud.traits.colorScale() : 0;
  for (const [slot, name] of [...COLORS, "classification"].entries()) {
    const [values, scale] = [columns.get(name), slot < 3 ? colourScale : 1];
    if (values) for (let point = 0; point < count; point++) marks[point * 4 + slot] = values[point] * scale;
  }
  const { entry, spanOf } = statisticsOf(cloud);
  const levels = new Float32Array(count).fill(0.5);
  const values = columns.get(measured);
  const [low, high] = values ? spanOf(measured) : [0, 0];
  if (values && high > low)
    for (let point = 0; point < count; point++) levels[point] = (values[point] - low) / (high - low);
  const occurs = new Uint8Array(256);
  for (let point = 0; point < count; point++) occurs[marks[point * 4 + 3]] = 1;
  const classes = [...occurs.keys()].filter((code) => occurs[code]);
  const legend = { measured, span: [low, high] as const, classes };
  return { key, cloud: entry.id, origin, positions, marks: new Uint8Array(marks.buffer), levels, ...legend };
}

export function detailOf(clouds: readonly Cloud[], request: DetailRequest): Detail {
  const chosen = choose(clouds, request);
  blendSpacings(chosen);
  const measuredIn = ({ cloud }: Candidate): string =>
    attributeOf(chosenAmong(statisticsOf(cloud).entry.colourings, request.colouring)) ?? "intensity";
  const keyOf = (candidate: Candidate): string =>
    [statisticsOf(candidate.cloud).entry.id, candidate.tile.id, measuredIn(candidate)].join("/");
  const filled = chosen.filter(({ tile }) => tile.count > 0);
  const tiles: TileBuffers[] = [];
  let points = 0;
  for (const candidate of filled) {
    if (points >= POINTS_PER_ANSWER) break;
    if (request.held.has(keyOf(candidate))) continue;
    tiles.push(buffersOf(candidate, keyOf(candidate), measuredIn(candidate)));
    points += candidate.tile.count;
  }
  return { shown: new Map(filled.map((candidate) => [keyOf(candidate), candidate.spacing])), tiles };
}
