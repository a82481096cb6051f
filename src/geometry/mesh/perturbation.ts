/** A number between -1 and 1 that looks random, and is the same on every run. */
export function scatter(seed: number): number {
  let bits = Math.imul(seed ^ 0x5bd1e995, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) / 2 ** 31;
}

/** Each has room for two more points, the ends of a ray. */
function withRoom(points: Float64Array): Float64Array {
  const moved = new Float64Array(points.length + 6);
  moved.set(points);
  return moved;
}

/** The points, with all from vertex `first` on moved alike, by at most `size` on each axis. Parallel faces stay parallel. */
export function shifted(points: Float64Array, first: number, size: number, seed: number): Float64Array {
  const moved = withRoom(points);
  for (let axis = 0; axis < 3; axis++) {
    const share = scatter(3 * seed + axis);
    const shift = (size * (share + Math.sign(share))) / 2;
    for (let at = 3 * first + axis; at < points.length; at += 3) moved[at] += shift;
  }
  return moved;
}

/** The points, each moved by itself, by at most `size` on each axis. */
export function jittered(points: Float64Array, size: number, seed: number): Float64Array {
  const moved = withRoom(points);
  const offset = Math.imul(seed, 0x3c6ef372);
  for (let at = 0; at < points.length; at++) moved[at] += size * scatter((at + offset) | 0);
  return moved;
}
