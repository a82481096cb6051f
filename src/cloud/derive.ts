// Operations that treat each point by itself. They stay lazy, and pass a query down to their source's index.
import type { Bounds } from "./bounds.ts";
import { type Chunk, narrowed } from "./chunk.ts";
import { Cloud, type Query, type Tile, type Traits } from "./cloud.ts";
import { completeTilesOf } from "./level-of-detail.ts";

export interface PointOperation {
  /** `wanted` is the attributes that will be read of the result; all if there is no list. */
  readonly change: (chunk: Chunk, wanted?: readonly string[]) => Chunk;
  /** The attributes that `change` reads. */
  readonly uses?: readonly string[];
  /** A box around what becomes of the points in a box; undefined if none of them remains. */
  readonly cover?: (box: Bounds) => Bounds | undefined;
  readonly traits?: Traits;
  readonly keepsAll?: boolean;
  /** The most by which distances grow. */
  readonly stretch?: number;
}

export function derive(source: Cloud, step: PointOperation): Cloud {
  const { change, uses = [], cover = (box) => box, stretch = 1 } = step;
  const toRead = (wanted?: readonly string[]): readonly string[] | undefined =>
    wanted && [...wanted, ...uses];

  function* scan({ attributes, needs }: Query): Iterable<Chunk> {
    const isNeeded = (box: Bounds): boolean => {
      const image = cover(box);
      return image !== undefined && (needs?.(image) ?? true);
    };
    for (const chunk of source.scan({ attributes: toRead(attributes), needs: isNeeded })) {
      const changed = change(chunk, attributes);
      if (changed.count > 0) yield narrowed(changed, attributes);
    }
  }

  function derivedTile(tile: Tile): Tile[] {
    const box = cover(tile.box);
    if (!box) return [];
    const children = (): Tile[] => tile.children().flatMap(derivedTile);
    const read: Tile["read"] = (wanted) => narrowed(change(tile.read(toRead(wanted)), wanted), wanted);
    return [{ ...tile, box, spacing: tile.spacing * stretch, children, read }];
  }

  return new Cloud(step.traits ?? source.traits, {
    scan,
    count: step.keepsAll ? source.supply.count : undefined,
    resident: source.supply.resident,
    tiles: () => completeTilesOf(source)?.flatMap(derivedTile),
  });
}
