export interface Label {
  readonly cell: number;
  readonly x: number;
  readonly y: number;
}

/** How near to a thin cell, in pixels, counts as on it. */
const PICK_RADIUS = 7;

/** The space that a label takes, in pixels. */
const LABEL = { height: 15, digit: 7, padding: 6 };

interface Region {
  area: number;
  sumX: number;
  sumY: number;
  nearest: number;
  x: number;
  y: number;
}

/** An ID buffer for GPU picking: the cell that is visible at each pixel. Cells count from 0, and y runs down. */
export class IdBuffer {
  /** `pixels` are RGBA rows from the bottom up, whose colours encode a cell's number from 1. */
  constructor(
    private readonly pixels: Uint8Array,
    private readonly width: number,
    private readonly height: number,
  ) {}

  /** The cell at a place, or else the nearest within reach. */
  cellNear(x: number, y: number): number | undefined {
    let [found, nearest] = [-1, PICK_RADIUS ** 2];
    for (let down = -PICK_RADIUS; down <= PICK_RADIUS; down++) {
      for (let across = -PICK_RADIUS; across <= PICK_RADIUS; across++) {
        const cell = this.cellAt(Math.floor(x) + across, Math.floor(y) + down);
        if (cell >= 0 && across ** 2 + down ** 2 < nearest)
          [found, nearest] = [cell, across ** 2 + down ** 2];
      }
    }
    return found < 0 ? undefined : found;
  }

  /** A label on each cell that shows, the favoured and then the largest first, leaving out any that would overlap. */
  labels(favoured: ReadonlySet<number>, most: number): Label[] {
    const rank = ([cell, { area }]: [number, Region]): number =>
      favoured.has(cell) ? this.pixels.length : area;
    const labels: Label[] = [];
    for (const [cell, { x, y }] of [...this.regions()].sort((a, b) => rank(b) - rank(a))) {
      if (labels.length === most) break;
      const width = String(cell + 1).length * LABEL.digit + LABEL.padding;
      const overlaps = (other: Label): boolean =>
        Math.abs(other.x - x) < width && Math.abs(other.y - y) < LABEL.height;
      if (!labels.some(overlaps)) labels.push({ cell, x, y });
    }
    return labels.sort((a, b) => a.cell - b.cell);
  }

  /** Where each cell shows. The middle of a ring is not on it, so the place is its own pixel nearest the middle. */
  private regions(): Map<number, Region> {
    const regions = new Map<number, Region>();
    this.forEachRun((cell, from, to, y) => {
      const region = regions.get(cell) ?? { area: 0, sumX: 0, sumY: 0, nearest: Infinity, x: 0, y: 0 };
      regions.set(cell, region);
      region.area += to - from;
      region.sumX += ((to - from) * (from + to)) / 2;
      region.sumY += (to - from) * y;
    });
    this.forEachRun((cell, from, to, y) => {
      const region = regions.get(cell)!;
      const margin = Math.min((to - from) / 2, LABEL.height);
      const x = Math.min(Math.max(region.sumX / region.area, from + margin), to - margin);
      const distance = Math.hypot(x - region.sumX / region.area, y - region.sumY / region.area);
      if (distance < region.nearest) Object.assign(region, { nearest: distance, x, y: y + 0.5 });
    });
    return regions;
  }

  private forEachRun(visit: (cell: number, from: number, to: number, y: number) => void): void {
    for (let y = 0; y < this.height; y++) {
      for (let from = 0, to = 0; from < this.width; from = to) {
        const cell = this.cellAt(from, y);
        while (to < this.width && this.cellAt(to, y) === cell) to++;
        if (cell >= 0) visit(cell, from, to, y);
      }
    }
  }

  private cellAt(x: number, y: number): number {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return -1;
    const at = ((this.height - 1 - y) * this.width + x) * 4;
    return ((this.pixels[at] << 16) | (this.pixels[at + 1] << 8) | this.pixels[at + 2]) - 1;
  }
}
