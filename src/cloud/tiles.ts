import { PlasmError } from "../fl/error.ts";
import { lazy } from "../fl/lazy.ts";
import { type Bounds, longestSide, octant, overlap, padded } from "./bounds.ts";
import { among, type Attribute, type Chunk, newChunk } from "./chunk.ts";
import type { Tile } from "./cloud.ts";

/** No index is this deep unless it is damaged. */
export const MAX_TILE_DEPTH = 64;

export interface StoredNode {
  /** `r`, then the octant taken at each level. */
  readonly name: string;
  readonly count: number;
  readonly read: (attributes?: readonly string[]) => Chunk;
}

export interface OctreeShape {
  readonly cube: Bounds;
  /** At the root. */
  readonly spacing: number;
  /** How far rounding may have put a point outside its node. */
  readonly margin: number;
  /** Around all the points, if that is known. */
  readonly box?: Bounds;
  readonly attributes: readonly Attribute[];
}

/** The root tile of some nodes, in any order. An ancestor that is left out has no points. */
export function linkTiles(nodes: Iterable<StoredNode>, shape: OctreeShape): Tile[] {
  const { min, max } = padded(shape.cube, shape.margin);
  const isSound = min.every(
    (least, axis) => Number.isFinite(2 * least + 2 * max[axis]) && least <= max[axis],
  );
  if (!isSound || !Number.isFinite(shape.spacing))
    throw new PlasmError("the octree is damaged: its box or its spacing is out of range");
  const stored = new Map<string, StoredNode | undefined>();
  for (const node of nodes) {
    if (!/^r[0-7]*$/.test(node.name) || node.name.length > MAX_TILE_DEPTH || stored.get(node.name)) {
      throw new PlasmError(`the octree is damaged at the node ${node.name.slice(0, MAX_TILE_DEPTH)}`);
    }
    stored.set(node.name, node);
    for (let name = node.name; (name = name.slice(0, -1)) && !stored.has(name);) stored.set(name, undefined);
  }
  function tilesAt(name: string, cube: Bounds, spacing: number): Tile[] {
    if (!stored.has(name)) return [];
    const { count, read } = stored.get(name) ?? {
      count: 0,
      read: (wanted?: readonly string[]) => newChunk(0, among(shape.attributes, wanted)),
    };
    const loose = padded(cube, shape.margin);
    const box = (shape.box && overlap(loose, shape.box)) ?? loose;
    const children = lazy(() =>
      [0, 1, 2, 3, 4, 5, 6, 7].flatMap((k) => tilesAt(name + k, octant(cube, k), spacing / 2)),
    );
    return [{ id: name, box, spacing, count, read, children }];
  }
  return tilesAt("r", shape.cube, shape.spacing);
}

/** A box that a file claims for its points, with room for a writer's rounding; none if it is plainly unset. */
export function claimedBox(box: Bounds): Bounds | undefined {
  const side = longestSide(box);
  return side > 0 && side < Infinity ? padded(box, side / 100) : undefined;
}
