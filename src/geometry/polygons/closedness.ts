// Tests that polygons form closed surfaces, by Stokes's theorem, with no need for adjacency.
// Invariant: any field integrates to zero along all the polygon boundaries of a closed surface, however they are
// subdivided. Along the edge of a hole it gives about the hole's area.
// Cost: linear in the vertices.
import { upTo } from "../maths/points.ts";
import { maxAbsCoordinate } from "../maths/tolerance.ts";
import { extentAt } from "../spatial/aabb.ts";
import { PolygonCollector } from "./polygon-collector.ts";
import { PolygonSoup } from "./polygon-soup.ts";

/** Groups of polygons that lie far apart for their size. One sum over all of them would lose the precision of each. */
export function distantClusters(whole: PolygonSoup): PolygonSoup[] {
  const found = whole.count > 0 ? [whole] : [];
  for (let at = 0; at < found.length;) {
    const [first, ...others] = splitAtGaps(found[at]);
    found[at] = first;
    for (const other of others) found.push(other);
    if (others.length === 0) at++;
  }
  return found;
}

function splitAtGaps(soup: PolygonSoup): PolygonSoup[] {
  const extent = soup.extent();
  const enough = (extent / 64) ** 2;
  for (let polygon = 0, area = 0; polygon < soup.count; polygon++) {
    area += soup.area(polygon);
    if (area > enough) return [soup];
  }
  const boxes = soup.boxes();
  for (let axis = 0; axis < 3; axis++) {
    const order = upTo(soup.count).sort((a, b) => boxes[6 * a + axis] - boxes[6 * b + axis]);
    const groups: number[][] = [];
    let reached = -Infinity;
    for (const polygon of order) {
      if (boxes[6 * polygon + axis] - reached > extent / 64) groups.push([]);
      groups.at(-1)!.push(polygon);
      reached = Math.max(reached, boxes[6 * polygon + axis + 3]);
    }
    if (groups.length === 1) continue;
    return groups.map((polygons) => {
      const cluster = new PolygonCollector(soup, new PolygonSoup(polygons.length));
      for (const polygon of polygons) cluster.add(polygon, false);
      return cluster.soup;
    });
  }
  return [soup];
}

/** A generic direction, which no model is likely to follow. */
const [X, Y, Z] = [0.2113, 0.1549, 0.1327];

/**
 * Whether polygons leave no gap or overlap much wider than `tolerance`. The field has degree four, so that holes
 * placed with the symmetry of a cube cannot cancel.
 */
export function isClosed(soup: PolygonSoup, tolerance: number): boolean {
  return distantClusters(soup).every((cluster) => isClusterClosed(cluster, tolerance));
}

function isClusterClosed(soup: PolygonSoup, tolerance: number): boolean {
  const { xyz, starts } = soup;
  const box = new Float64Array(6);
  soup.boxInto(box, 0, 0, soup.count);
  const size = extentAt(box, 0);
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
  const rounding = 16 * Number.EPSILON * maxAbsCoordinate(box) * Math.sqrt(soup.count);
  return Math.hypot(sumX, sumY, sumZ) <= 16 * tolerance + rounding;
}
