import { PolygonSoup } from "./polygon-soup.ts";

/** Copies chosen polygons of one soup into an empty one, with only the planes that they use. */
export class PolygonCollector {
  /** For each source plane and its reverse: its number in the target plus one, or 0 if it has not been copied. */
  private readonly copies: Int32Array;

  constructor(
    private readonly source: PolygonSoup,
    readonly soup = new PolygonSoup(source.count, Math.min(source.count, source.planeCount)),
  ) {
    this.copies = new Int32Array(2 * source.planeCount);
  }

  clear(): void {
    this.soup.count = this.soup.planeCount = 0;
    this.copies.fill(0);
  }

  add(polygon: number, reversed: boolean): void {
    const { source, soup, copies } = this;
    const plane = source.planeOf[polygon];
    const slot = 2 * plane + (reversed ? 1 : 0);
    if (copies[slot] === 0) {
      copies[slot] = soup.copyPlane(source, plane) + 1;
      if (reversed) soup.flipPlane(copies[slot] - 1);
    }
    soup.copyPolygon(source, polygon, copies[slot] - 1, reversed);
  }
}
