import type { Cell, Complex, ConvexCells, Outline } from "../convex/complex.ts";
import type { Lar } from "../lar/lar.ts";
import { type Affine, stretch, widen } from "../maths/affine.ts";
import { flushTolerance, isNegligibleVolume } from "../maths/tolerance.ts";
import { distantClusters, isClosed } from "../polygons/closedness.ts";
import { PolygonSoup } from "../polygons/polygon-soup.ts";
import { naturalCells } from "./natural-cells.ts";

/**
 * A solid of 3-space as a boundary representation: convex polygons that face out and need not meet edge to edge.
 * That is enough for its volume and for the next Boolean. Its natural cells are found when first needed.
 */
export class Solid implements Complex {
  readonly dim = 3;
  readonly rn = 3;
  private cells?: Lar;
  readonly volume: number;
  readonly isEmpty: boolean;

  constructor(
    readonly soup: PolygonSoup,
    /** The tolerance that it was made with. No gap between its polygons is wider. */
    readonly tolerance: number,
    private readonly findCells = (): Lar => naturalCells(soup, tolerance),
  ) {
    let [volume, area] = [0, 0];
    for (const cluster of distantClusters(soup)) {
      let [ownVolume, ownArea] = [0, 0];
      for (let polygon = 0; polygon < cluster.count; polygon++) {
        const own = cluster.area(polygon);
        ownArea += own;
        ownVolume += own * cluster.depth(polygon, 0);
      }
      // Solids that only touch can leave a few slivers, which are narrower than the gaps allowed between them.
      if (ownArea <= 4 * tolerance * cluster.extent()) continue;
      area += ownArea;
      volume += ownVolume;
    }
    this.volume = volume / 3;
    this.isEmpty = isNegligibleVolume(this.volume, area, tolerance);
  }

  get points(): Float64Array {
    return this.lar().points;
  }

  get cellCount(): number {
    return this.lar().cellCount;
  }

  lar(): Lar {
    return (this.cells ??= this.findCells());
  }

  measure(map: Affine): number {
    return this.volume * stretch(map, 3);
  }

  transformed(map: Affine): Complex {
    if (map.n > 3) return this.lar().transformed(map);
    const spatial = widen(map, 3);
    const soup = new PolygonSoup(this.soup.count, this.soup.planeCount);
    soup.addImage(this.soup, spatial);
    const rounding = flushTolerance(0, Math.hypot(...spatial.shift));
    const tolerance = Math.max(this.tolerance * largestStretch(spatial), rounding);
    return new Solid(soup, tolerance, () => this.lar().transformed(map));
  }

  convex(): ConvexCells {
    return this.lar().convex();
  }

  outline(): Outline {
    return this.lar().outline();
  }

  cellVertices(): readonly Cell[] {
    return this.lar().cellVertices();
  }

  select(cells: readonly number[]): Complex {
    return this.lar().select(cells);
  }

  skeleton(k: number): Complex {
    return this.lar().skeleton(k);
  }
}

/** The solid that some polygons bound; undefined if they are not closed, or face inward. */
export function checkedSolid(soup: PolygonSoup, tolerance: number): Solid | undefined {
  if (!isClosed(soup, tolerance)) return undefined;
  const solid = new Solid(soup, tolerance);
  return solid.isEmpty || solid.volume > 0 ? solid : undefined;
}

/** The length of the longest image of an axis, under a map of 3-space. */
export function largestStretch({ linear }: Affine): number {
  let most = 0;
  for (let axis = 0; axis < 3; axis++) {
    most = Math.max(most, linear[axis] ** 2 + linear[axis + 3] ** 2 + linear[axis + 6] ** 2);
  }
  return Math.sqrt(most);
}
