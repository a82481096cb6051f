// What the Inspector says of shapes and clouds, by topic. A topic may be slow, so each is asked for on its own.
import type { Cloud } from "../cloud/cloud.ts";
import { plural, show } from "../fl/show.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { surfaceArea } from "../geometry/topology/boundary.ts";
import { larOf } from "../geometry/lar/convert.ts";
import { betti } from "../geometry/topology/homology.ts";
import { massProperties } from "../geometry/integrals/integrals.ts";
import { box, measure } from "../geometry/hpc/measure.ts";
import { instances } from "../geometry/hpc/walk.ts";
import { type MatrixPicture, pictureOf } from "./matrix-picture.ts";

/** A label, and its value: text, or a few numbers side by side. */
export type Fact = readonly [label: string, ...values: string[]];

export interface Facts {
  readonly facts: readonly Fact[];
  readonly pictures?: readonly MatrixPicture[];
}

export interface Topic {
  readonly title: string;
  /** Whether it is sure to take no longer than a tick of a drag. If not, it waits until the user asks. */
  readonly isQuick: boolean;
  readonly find: () => Facts;
}

/** Overlapping parts must be united before their topology is known, which soon grows slow. */
const QUICK = { leaves: 2000, vertices: 5000, unitedLeaves: 24, unitedVertices: 600, dim: 4 };

const CELL_NAMES = ["Vertices", "Edges", "Faces", "Solids"];
const MEASURE_NAMES = ["Points", "Length", "Area", "Volume"];
const BETTI_NAMES = ["Components", "Loops", "Cavities"];

const subscript = (digits: number): string => String(digits).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[+digit]);
const axisName = (axis: number): string => "xyz"[axis] ?? `x${subscript(axis + 1)}`;
const counted = (count: number): string => plural(count, "", "").trim();

/** Six digits of `scale`, the size of what the number describes, so that rounding noise reads as 0. */
function figure(value: number, scale = Math.abs(value)): string {
  if (!(scale > 0)) return show(value);
  const unit = 10 ** (Math.floor(Math.log10(scale)) - 5);
  return show(Math.round(value / unit) * unit + 0, 60, 14);
}

type Extent = Record<"min" | "max", readonly number[]>;

const sizeOf = ({ min, max }: Extent): number => Math.max(...max.map((high, axis) => high - min[axis]));

function boxFacts(extent: Extent | undefined): Fact[] {
  if (!extent) return [];
  const rows = extent.min.map((low, axis): Fact => {
    const high = extent.max[axis];
    return [axisName(axis), ...[low, high, high - low].map((value) => figure(value, sizeOf(extent)))];
  });
  return [["", "from", "to", "size"], ...rows];
}

function extentFacts(shape: Hpc): Facts {
  const name = MEASURE_NAMES[shape.dim] ?? "Measure";
  return { facts: [[name, figure(measure(shape))], ...boxFacts(box(shape))] };
}

function cellFacts(shape: Hpc): Facts {
  const { counts, boundaries } = larOf(shape);
  return {
    facts: counts.map((count, k) => [CELL_NAMES[k] ?? `${k}-cells`, counted(count)]),
    pictures: boundaries.map((matrix, at) => pictureOf(`∂${subscript(at + 1)}`, matrix)),
  };
}

function topologyFacts(shape: Hpc): Facts {
  const numbers = betti(shape);
  const euler = numbers.reduce((sum, number, k) => sum + (-1) ** k * number, 0);
  const rows = numbers.map((number, k): Fact => [
    `β${subscript(k)} ${BETTI_NAMES[k] ?? ""}`.trim(),
    counted(number),
  ]);
  return { facts: [...rows, ["Euler characteristic", show(euler)]] };
}

function massFacts(shape: Hpc): Facts {
  const { centroid, inertia } = massProperties(shape);
  const [size, largest] = [sizeOf(box(shape)!), Math.max(...inertia.flat())];
  const area: Fact[] = shape.dim === 3 ? [["Surface area", figure(surfaceArea(shape))]] : [];
  const rows = inertia.map((row, at): Fact => [
    `Central inertia ${axisName(at)}`,
    ...row.map((entry) => figure(entry, largest)),
  ]);
  return {
    facts: [
      ...area,
      ["", "x", "y", "z"],
      ["Centroid", ...[0, 1, 2].map((axis) => figure(centroid[axis] ?? 0, size))],
      ...rows,
    ],
  };
}

export function shapeFacts(shape: Hpc): Facts {
  if (shape.isEmpty) return { facts: [["Cells", "none"]] };
  return {
    facts: [
      ["Dimension", `${shape.dim} in ${shape.rn}-space`],
      ["Parts", counted(shape.leafCount)],
    ],
  };
}

export function shapeTopics(shape: Hpc): Topic[] {
  if (shape.isEmpty) return [];
  const { dim, rn, leafCount } = shape;
  const vertices =
    leafCount > QUICK.leaves || dim > QUICK.dim
      ? Infinity
      : instances(shape).reduce(
          (sum, { complex, count }) => sum + (count * complex.points.length) / complex.rn,
          0,
        );
  const isSmall = vertices <= QUICK.vertices;
  const isQuickToUnite = leafCount <= QUICK.unitedLeaves && vertices <= QUICK.unitedVertices;
  const mass = { title: "Mass properties", isQuick: isQuickToUnite, find: () => massFacts(shape) };
  return [
    { title: "Extent", isQuick: dim <= QUICK.dim, find: () => extentFacts(shape) },
    { title: "Betti numbers", isQuick: isQuickToUnite, find: () => topologyFacts(shape) },
    ...(rn <= 3 && dim >= 1 ? [mass] : []),
    { title: "Cells and boundary matrices", isQuick: isSmall, find: () => cellFacts(shape) },
  ];
}

export function cloudFacts({ attributes, traits: { crs }, supply: { count } }: Cloud): Facts {
  // The first quoted words of WKT are the system's name.
  const system = /^\s*\w+\s*\[\s*"([^"]+)"/.exec(crs ?? "")?.[1] ?? crs ?? "not given";
  const points: Fact[] = count === undefined ? [] : [["Points", counted(count)]];
  return {
    facts: [
      ...points,
      ["Coordinate system", system],
      ...(attributes.length === 0 ? [["Attributes", "none"] as const] : []),
    ],
  };
}

/** A cloud of up to this many points is quick to read through. */
const QUICK_POINTS = 2_000_000;

export function cloudTopics(cloud: Cloud): Topic[] {
  const { resident, count } = cloud.supply;
  const extent = (): Facts => {
    const points: Fact[] = count === undefined ? [["Points", counted(cloud.count)]] : [];
    return { facts: [...points, ...boxFacts(cloud.box)] };
  };
  const attributes = (): Facts => ({ facts: cloud.attributes.map(({ name, type }) => [name, type]) });
  return [
    { title: "Extent", isQuick: resident === true || (count ?? Infinity) <= QUICK_POINTS, find: extent },
    ...(cloud.attributes.length > 0 ? [{ title: "Attributes", isQuick: true, find: attributes }] : []),
  ];
}
