import { extentAt, type Soup } from "./soup.ts";

/** A direction that no model is likely to follow. */
const [X, Y, Z] = [0.2113, 0.1549, 0.1327];

/**
 * Whether polygons close up, leaving no gap or overlap much wider than `tolerance`. By Stokes's theorem, any
 * field integrates to zero along all the rims of a closed surface, however they are cut; along the rim of a hole
 * it gives about the hole's area. The field is of degree four, so holes cannot cancel by a cube's symmetry.
 */
export function isClosed(soup: Soup, tolerance: number): boolean {
  if (soup.count === 0) return true;
  const { xyz, starts } = soup;
  const box = new Float64Array(6);
  soup.boxInto(box, 0, 0, soup.count);
  const size = extentAt(box, 0);
  const far = box.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const [x0, y0, z0] = box;
  const height = (k: number): number =>
    0.5 + (X * (xyz[k] - x0) + Y * (xyz[k + 1] - y0) + Z * (xyz[k + 2] - z0)) / size;
  let sumX = 0;
  let sumY = 0;
  let sumZ = 0;
  for (let polygon = 0; polygon < soup.count; polygon++) {
    const end = starts[polygon + 1];
    let s = height(end - 3);
    for (let a = end - 3, b = starts[polygon]; b < end; a = b, b += 3) {
      const t = height(b);
      // Five times the mean of the fourth power, from s to t.
      const weight = (s * s + t * t) * (s * s + s * t + t * t) - s * s * t * t;
      sumX += weight * (xyz[b] - xyz[a]);
      sumY += weight * (xyz[b + 1] - xyz[a + 1]);
      sumZ += weight * (xyz[b + 2] - xyz[a + 2]);
      s = t;
    }
  }
  const rounding = 16 * Number.EPSILON * far * Math.sqrt(soup.count);
  return Math.hypot(sumX, sumY, sumZ) <= 16 * tolerance + rounding;
}
