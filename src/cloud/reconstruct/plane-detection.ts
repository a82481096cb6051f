// Plane detection: region growing, then RANSAC on the points that are left, with coplanar patches merged and
// refitted by least squares.
// Each site belongs to at most one plane. Cost: O(n log n) in the sites, and quadratic in the patches.
import type { Plane } from "../../geometry/maths/plane.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { dot } from "../../geometry/maths/vector.ts";
import { type Chunk, gather } from "../chunk.ts";
import type { Cloud } from "../cloud.ts";
import { kdTreeOf } from "../neighbours.ts";
import { heightOf, median, planeThrough, scatterAbout } from "./plane.ts";
import { preprocess, type Preprocessed } from "./preprocess.ts";
import { ransacPatches, ransacStrips } from "./ransac.ts";
import { bandOf, growPatches, Neighbourhoods, type Patch } from "./region-growing.ts";

const LEAST_MERGING_COSINE = Math.cos(Math.PI / 12);
/** Shares of all the flat area. */
const NEGLIGIBLE_SHARE = 0.0015;
const SMALL_SHARE = 0.007;
/** A plane this many tolerances across is never negligible. */
const SIGNIFICANT_WIDTH = 50;
/** How many times the scan's mean density makes a clump. */
const CLUMP_DENSITY = 5;
const AREA_NEIGHBOURS = 10;
/** How many of the largest planes are searched in pairs for strips between them. */
const MOST_JOINED = 30;

/** Its members are sites. */
export interface Surface extends Patch {
  readonly area: number;
  /** How many points its sites stand for. */
  readonly support: number;
}

export interface Surfaces {
  readonly scan: Preprocessed;
  readonly surfaces: readonly Surface[];
  /** The area of its surface that each site stands for. */
  readonly areas: Float64Array;
}

/** The planes of a cloud as a, b, c, d, with the most points first. The largest of a, b and c is positive. */
export function fitPlanes(cloud: Cloud, tolerance: number): number[][] {
  const { scan, surfaces } = findSurfaces(cloud, tolerance);
  return surfaces
    .toSorted((a, b) => b.support - a.support)
    .map(({ plane: { normal, offset } }) => {
      const sign = Math.sign(normal.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
      return [...normal, offset - dot(normal, scan.origin)].map((value) => sign * value + 0);
    });
}

/** The largest first. */
export function findSurfaces(cloud: Cloud, wanted: number): Surfaces {
  const scan = preprocess(cloud, wanted);
  const { sites, weights } = scan;
  const near = new Neighbourhoods(sites);
  const tolerance = Math.max(wanted, noiseFloor(near));
  const refined = (patches: readonly Patch[]): Patch[] =>
    reassigned(reassigned(merged(patches, sites, tolerance), near, tolerance), near, tolerance);
  let patches = refined(growPatches(near, tolerance));
  const noise = noiseOf(patches, sites) ?? tolerance / 3;
  const band = Math.min(tolerance, Math.max(tolerance / 8, 2.5 * noise));
  // A narrow face shows only once the large ones beside it are out of the way.
  const searches = [
    (rest: Chunk) => growPatches(new Neighbourhoods(rest), tolerance),
    (rest: Chunk) => ransacPatches(rest, band),
    (rest: Chunk) => {
      const walls = patches.slice(0, MOST_JOINED).map(({ plane }) => plane);
      return ransacStrips(rest, walls, scan.size / 20, band);
    },
  ];
  for (const search of searches) patches = refined([...patches, ...patchesBeside(patches, sites, search)]);
  const areas = new Float64Array(sites.count);
  const measured = merged(patches, sites, tolerance).map((patch) => ({
    ...patch,
    area: measureInto(areas, sites, patch.members),
    support: patch.members.reduce((sum, site) => sum + weights[site], 0),
  }));
  const surfaces = significant(measured, sites, tolerance).sort((a, b) => b.area - a.area);
  return { scan, areas, surfaces: refitted(surfaces, scan) };
}

/** Leaves out negligible planes, and small planes that are only slices of something thick, such as the scanner's mount. */
function significant(surfaces: readonly Surface[], sites: Chunk, tolerance: number): Surface[] {
  const total = surfaces.reduce((sum, { area }) => sum + area, 0);
  const density = surfaces.reduce((sum, { support }) => sum + support, 0) / total;
  return surfaces.filter(({ plane, members, area, support }) => {
    if (area < Math.min(NEGLIGIBLE_SHARE * total, (SIGNIFICANT_WIDTH * tolerance) ** 2)) return false;
    if (area > SMALL_SHARE * total) return true;
    return support < CLUMP_DENSITY * density * area && scatterAbout(plane, sites, members) < 0.7 * tolerance;
  });
}

/** The least tolerance that the scan's own noise allows. Only the flattest places tell it: the rest hold corners too. */
function noiseFloor({ roughness, radii }: Neighbourhoods): number {
  const flat = roughness.filter((value, site) => value < 0.2 * radii[site]);
  return 2 * flat.length > roughness.length ? 3.3 * flat.sort()[Math.floor(flat.length / 10)] : 0;
}

/** The scatter about its patch at the median site. */
function noiseOf(patches: readonly Patch[], sites: Chunk): number | undefined {
  const distances = patches.flatMap(({ plane, members }) =>
    members.map((site) => Math.abs(heightOf(plane, sites, site))),
  );
  return distances.length > 0 ? 1.5 * median(distances) : undefined;
}

/** What a search finds among the sites that no known patch holds. */
function patchesBeside(known: readonly Patch[], sites: Chunk, search: (rest: Chunk) => Patch[]): Patch[] {
  const isTaken = new Uint8Array(sites.count);
  for (const { members } of known) for (const site of members) isTaken[site] = 1;
  const rest = Uint32Array.from(upTo(sites.count).filter((site) => !isTaken[site]));
  return search(gather(sites, rest)).map(({ plane, members }) => ({
    plane,
    members: members.map((at) => rest[at]),
  }));
}

/** Patches that lie in one plane become one, however far apart they are. */
function merged(patches: readonly Patch[], sites: Chunk, tolerance: number): Patch[] {
  const kept: Patch[] = [];
  for (const patch of patches.toSorted((a, b) => b.members.length - a.members.length)) {
    const isNew = kept.every((larger, at) => {
      const both = joined(larger, patch, sites, tolerance);
      if (both) kept[at] = both;
      return !both;
    });
    if (isNew) kept.push(patch);
  }
  return kept;
}

function joined(larger: Patch, smaller: Patch, sites: Chunk, tolerance: number): Patch | undefined {
  if (Math.abs(dot(larger.plane.normal, smaller.plane.normal)) < LEAST_MERGING_COSINE) return undefined;
  if (scatterAbout(larger.plane, sites, smaller.members) > 4 * tolerance) return undefined;
  const members = larger.members.concat(smaller.members);
  const plane = planeThrough(sites, members);
  const loss = (patch: Patch): number =>
    scatterAbout(plane, sites, patch.members) ** 2 - scatterAbout(patch.plane, sites, patch.members) ** 2;
  const share = smaller.members.length / larger.members.length;
  // A fringe of a large surface may stray further than a surface in its own right.
  const allowed = (share < 0.05 ? 1.5 : 0.6) * tolerance;
  return Math.max(loss(larger), loss(smaller)) <= allowed ** 2 ? { plane, members } : undefined;
}

/** Gives each site to the nearest plane that one of its neighbours lies on, which settles the edges. */
function reassigned(patches: readonly Patch[], near: Neighbourhoods, tolerance: number): Patch[] {
  const sites = near.points;
  const bands = patches.map((patch) => bandOf(patch, sites, tolerance));
  const patchOf = new Int32Array(sites.count).fill(-1);
  patches.forEach(({ members }, at) => members.forEach((site) => (patchOf[site] = at)));
  const lists = patches.map((): number[] => []);
  for (let site = 0; site < sites.count; site++) {
    let [best, least] = [-1, Infinity];
    for (const other of near.of(site)) {
      const at = patchOf[other];
      // Clutter has distant neighbours, and must not join a surface from afar.
      if (at < 0 || near.radii[site] > 2 * near.radii[other]) continue;
      const distance = Math.abs(heightOf(patches[at].plane, sites, site));
      if (distance < least && distance <= bands[at]) [best, least] = [at, distance];
    }
    if (best >= 0) lists[best].push(site);
  }
  return lists
    .filter(({ length }) => length > AREA_NEIGHBOURS)
    .map((members) => ({ plane: planeThrough(sites, members), members }));
}

/** Writes the area that each member stands for, by the distance to its neighbours, and gives their sum. */
function measureInto(areas: Float64Array, sites: Chunk, members: readonly number[]): number {
  const own = gather(sites, Uint32Array.from(members));
  const tree = kdTreeOf(own);
  const neighbours = members.map((_, at) => {
    const count = tree.nearest(own.x[at], own.y[at], own.z[at], AREA_NEIGHBOURS + 1);
    return { found: tree.found.slice(), area: (Math.PI * tree.squares[count - 1]) / (count - 1) };
  });
  return members.reduce((sum, site, at) => {
    // A stray point stands for no more than its neighbours do.
    areas[site] = median(Array.from(neighbours[at].found, (other) => neighbours[other].area));
    return sum + areas[site];
  }, 0);
}

/** Fits each plane to the points themselves, since sites lean toward the middles of their cubes. */
function refitted(surfaces: readonly Surface[], { points, sites, siteOf }: Preprocessed): Surface[] {
  const surfaceOf = new Int32Array(sites.count).fill(-1);
  const quotas = new Float64Array(sites.count);
  surfaces.forEach(({ members, support }, at) => {
    for (const site of members) [surfaceOf[site], quotas[site]] = [at, (3 * support) / members.length];
  });
  const lists = surfaces.map((): number[] => []);
  siteOf.forEach((site, point) => quotas[site]-- > 0 && lists[surfaceOf[site]].push(point));
  return surfaces.map((surface, at) => ({ ...surface, plane: trimmedFit(points, lists[at], surface.plane) }));
}

function trimmedFit(points: Chunk, members: readonly number[], start: Plane): Plane {
  let plane = start;
  for (let pass = 0; pass < 4; pass++) {
    const distances = members.map((point) => Math.abs(heightOf(plane, points, point)));
    const most = 4.5 * median(distances);
    plane = planeThrough(
      points,
      members.filter((_, at) => distances[at] <= most),
    );
  }
  return plane;
}
