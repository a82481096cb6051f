// Levels of detail for any cloud: its own index, or else one made in memory.
import { cubeAround, extended, longestSide } from "./bounds.ts";
import { among, type Chunk, gather, narrowed } from "./chunk.ts";
import type { Cloud, Tile } from "./cloud.ts";
import { gridFor, octreeNodes } from "./octree.ts";
import { Sampler } from "./random-sample.ts";
import { linkTiles, type StoredNode } from "./tiles.ts";

/** The most points that are indexed in memory. */
const PREVIEW_POINTS = 6_000_000;

const made = new WeakMap<Cloud, readonly Tile[]>();

/**
 * The roots of a cloud's tiles. A cloud with no index is read once to make them, and if it is too large for
 * memory they hold an even sample of it.
 */
export function tilesOf(cloud: Cloud): readonly Tile[] {
  const roots = made.get(cloud) ?? cloud.supply.tiles?.() ?? tilesInMemory(cloud);
  made.set(cloud, roots);
  return roots;
}

/** The roots of tiles that hold every point, unless that would take an index on disk. */
export function completeTilesOf(cloud: Cloud): readonly Tile[] | undefined {
  const fits = (cloud.supply.count ?? Infinity) <= PREVIEW_POINTS;
  return fits ? tilesOf(cloud) : cloud.supply.tiles?.();
}

/** All of a cloud's points, or an even sample of between half of `most` and `most`. */
export function sampleOf(cloud: Cloud, most: number, attributes?: readonly string[]): Chunk {
  if ((cloud.supply.count ?? Infinity) <= most) return cloud.collect(attributes);
  const sampler = new Sampler(most);
  for (const chunk of cloud.scan({ attributes })) sampler.add(chunk);
  return sampler.result(among(cloud.attributes, attributes));
}

function tilesInMemory(cloud: Cloud): readonly Tile[] {
  const { attributes } = cloud;
  const chunk = sampleOf(cloud, PREVIEW_POINTS);
  const box = extended(undefined, chunk);
  if (!box) return [];
  const cube = cubeAround(box);
  const side = longestSide(cube);
  const cells = gridFor(chunk, cube);
  const nodes = Array.from(octreeNodes(chunk, cube, cells), ({ name, points }): StoredNode => ({
    name,
    count: points.length,
    read: (wanted) => gather(narrowed(chunk, wanted), points),
  }));
  return linkTiles(nodes, { cube, spacing: side / cells, margin: side * 1e-6, box, attributes });
}
