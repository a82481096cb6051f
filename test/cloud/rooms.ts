// Made-up scans of rooms whose volumes are known in closed form. Nothing here uses the geometry under test.
import { newChunk } from "../../src/cloud/chunk.ts";
import { Cloud } from "../../src/cloud/cloud.ts";
import { seeded } from "../../src/geometry/maths/random.ts";

export const polygon = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));

/** Counter-clockwise, each with the place (2, 1.5) well inside. */
export const PLANS = {
  box: polygon("0,0 6,0 6,4 0,4"),
  L: polygon("0,0 8,0 8,3 4,3 4,7 0,7"),
  T: polygon("0,0 9,0 9,3 6,3 6,8 3,8 3,3 0,3"),
  U: polygon("0,0 9,0 9,7 6,7 6,3 3,3 3,7 0,7"),
  slot: polygon("0,0 7,0 7,6 4,6 4,3 3.6,3 3.6,6 0,6"),
  jog: polygon("0,0 7,0 7,4 4,4 4,4.3 0,4.3"),
  skew: polygon("0,0 7,-1 8.5,3 5,3.5 4,7 -1,5"),
  wedge: polygon("-1,0 9,0 0,5"),
  bay: polygon("0,0 6,0 7,1 7,3 6,4 3,4.4 0,4"),
};

const edgesOf = (plan) => plan.map((a, at) => [a, plan[(at + 1) % plan.length]]);

function holds(plan, x, y) {
  const crossed = ([a, b]) =>
    a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
  return edgesOf(plan).filter(crossed).length % 2 === 1;
}

/** Three boxes: in the first corner, against the first wall, and standing free. */
const FURNITURE = [
  [0, 0, 0, 0.6, 1.2, 2],
  [3.2, 0, 0, 5, 0.8, 0.9],
  [1.2, 2, 0, 2.8, 2.8, 0.75],
];

const inBox = (box, point, margin) =>
  point.every((value, axis) => value > box[axis] - margin && value < box[axis + 3] + margin);

/**
 * `furniture` is "hiding" if what is behind it goes unscanned. `shadows` are round holes in the scan, `uneven`
 * thins it with distance from a scanner, `slope` raises the ceiling along x, and `turn` has three angles.
 */
export function scanOf(plan, options = {}) {
  const { seed = 1, count = 20_000, noise = 0.01, clutter = 0.1, height = 2.8, slope = 0 } = options;
  const {
    furniture,
    shadows = 0,
    uneven,
    turn = [0, 0, 0],
    shift = [0, 0, 0],
    without = () => false,
  } = options;
  const random = seeded(seed);
  const within = (low, high) => low + (high - low) * random();
  const gaussian = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const [xs, ys] = [0, 1].map((axis) => plan.map((corner) => corner[axis]));
  const [x0, x1, y0, y1] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const roof = (x) => height + slope * x;
  const top = Math.max(roof(x0), roof(x1));
  const inPlan = (z) => {
    const [x, y] = [within(x0, x1), within(y0, y1)];
    return holds(plan, x, y) && [x, y, z(x)];
  };
  const parts = [
    [(x1 - x0) * (y1 - y0), () => inPlan(() => 0)],
    [(x1 - x0) * (y1 - y0) * Math.hypot(1, slope), () => inPlan(roof)],
    ...edgesOf(plan).map(([a, b]) => [
      Math.hypot(b[0] - a[0], b[1] - a[1]) * top,
      (t = random(), z = within(0, top), x = a[0] + t * (b[0] - a[0])) =>
        z < roof(x) && [x, a[1] + t * (b[1] - a[1]), z],
    ]),
  ];
  const shell = parts.length;
  for (const box of furniture ? FURNITURE : []) {
    const sizes = [0, 1, 2].map((axis) => box[axis + 3] - box[axis]);
    for (const side of [0, 1, 3, 4, 5].filter((each) => box[each] > 0)) {
      const draw = () =>
        sizes.map((size, axis) => (axis === side % 3 ? box[side] : box[axis] + size * random()));
      parts.push([(sizes[0] * sizes[1] * sizes[2]) / sizes[side % 3], draw]);
    }
  }
  const total = parts.reduce((sum, [area]) => sum + area, 0);
  const onSurface = () => {
    for (;;) {
      let left = total * random();
      const part = parts.findIndex(([area]) => (left -= area) <= 0);
      const point = parts[part][1]();
      const hidden = () =>
        furniture === "hiding" && part < shell && FURNITURE.some((box) => inBox(box, point, 1e-9));
      if (point && !hidden() && !without(point)) return point;
    }
  };
  const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  const holes = Array.from({ length: shadows }, onSurface);
  const points = [];
  while (points.length < count * (1 - clutter)) {
    const point = onSurface();
    if (holes.some((hole) => distance(hole, point) < 0.8)) continue;
    if (uneven && random() > (1.4 / distance(point, [2, 1.5, 1.4])) ** 2) continue;
    points.push(point.map((value) => value + noise * gaussian()));
  }
  while (points.length < count) {
    const point = [within(x0, x1), within(y0, y1), within(0, top)];
    if (seed % 2 === 0 || holds(plan, point[0], point[1])) points.push(point);
  }

  const place = (point) => {
    const moved = [...point];
    turn.forEach((angle, axis) => {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      [moved[u], moved[v]] = [cos * moved[u] - sin * moved[v], sin * moved[u] + cos * moved[v]];
    });
    return moved.map((value, axis) => value + shift[axis]);
  };
  let volume = 0;
  for (const [a, b] of edgesOf(plan)) volume += ((a[0] * b[1] - b[0] * a[1]) / 2) * roof((a[0] + b[0]) / 3);
  return { cloud: cloudOf(points.map(place)), volume, place };
}

export function cloudOf(points) {
  const chunk = newChunk(points.length);
  points.forEach(([x, y, z], at) => ([chunk.x[at], chunk.y[at], chunk.z[at]] = [x, y, z]));
  return Cloud.of([chunk]);
}
