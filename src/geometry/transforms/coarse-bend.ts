// Finds an edge that a map should have bent, but left straight, since only vertices are mapped.
import { show } from "../../fl/show.ts";
import type { Finding } from "../../fl/warnings.ts";
import type { Complex } from "../convex/complex.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { flatten } from "../hpc/walk.ts";
import { type Point, pointAt, upTo } from "../maths/points.ts";

/** So many of the longest edges are tried. */
const SAMPLES = 256;
/** How far an edge may be from its true image, as a share of that image's length: an arc of about 20°. */
const MOST_SAG = 0.045;
/** The same in a grid, whose steps the user chose: a prism of three sides may be meant. */
const MOST_SAG_OF_GRID = 0.27;
/** A sag below this share of the whole image's size does not show. */
const NEGLIGIBLE = 0.005;

interface CoarseEdge {
  readonly from: Point;
  readonly to: Point;
  /** How far its true image is from the straight one. */
  readonly sag: number;
  /** Edges of about this length would follow the map. */
  readonly length: number;
}

const distance = (a: Point, b: Point): number => Math.hypot(...a.map((x, axis) => x - b[axis]));
const between = (a: Point, b: Point, t: number): Point => a.map((x, axis) => x + t * (b[axis] - x));

function distanceToLine(point: Point, a: Point, b: Point): number {
  const along = a.reduce((sum, x, axis) => sum + (point[axis] - x) * (b[axis] - x), 0);
  return distance(point, between(a, b, along / distance(a, b) ** 2 || 0));
}

const isGrid = (leaf: Complex): boolean =>
  leaf.cellCount > 1 && leaf.convex().cells.length === leaf.cellCount;

/** The edge of a surface or a solid that is farthest from its image under `f`, if that is too far. */
function findCoarseEdge(domain: Hpc, f: (point: Point) => Point): CoarseEdge | undefined {
  const edges = flatten(domain).flatMap(({ complex }) => {
    if (complex.dim < 2 || complex.rn > 3) return [];
    const ends = complex.outline().edges;
    const most = isGrid(complex) ? MOST_SAG_OF_GRID : MOST_SAG;
    return upTo(ends.length / 2).map((at) => {
      const [from, to] = [0, 1].map((end) => pointAt(complex.points, complex.rn, ends[2 * at + end]));
      return { from, to, most, length: distance(from, to) };
    });
  });
  const tried = edges
    .sort((a, b) => b.length - a.length)
    .slice(0, SAMPLES)
    .map((edge) => ({ ...edge, path: [0, 0.3, 0.5, 1].map((t) => f(between(edge.from, edge.to, t))) }));
  const size = Math.max(
    ...tried.flatMap(({ path }) => path.map((point) => distance(point, tried[0].path[0]))),
  );
  let worst: CoarseEdge | undefined;
  for (const {
    from,
    to,
    most,
    length,
    path: [a, b, c, d],
  } of tried) {
    const sag = Math.max(distanceToLine(b, a, d), distanceToLine(c, a, d));
    const share = sag / (distance(a, b) + distance(b, c) + distance(c, d));
    if (share > most && sag > Math.max(NEGLIGIBLE * size, worst?.sag ?? 0))
      worst = { from, to, sag, length: Number(((length * 0.015) / share).toPrecision(1)) };
  }
  return worst;
}

/** A warning, if a shape has too few subdivisions to follow a map. */
export function coarseBend(domain: Hpc, f: (point: Point) => Point): Finding | undefined {
  const edge = findCoarseEdge(domain, f);
  if (!edge) return undefined;
  const [from, to, sag] = [edge.from, edge.to, edge.sag].map((value) => show(value, 60, 4));
  return {
    text:
      `the shape has too few subdivisions to bend: MAP moves only vertices, so the edge from ${from} to ${to} stays ` +
      `straight, ${sag} from where it should be. Apply REFINE:${edge.length} first`,
    remedy: { refine: edge.length },
  };
}
