import { show } from "../../fl/show.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { surfaceArea } from "../../geometry/topology/boundary.ts";
import { larOf } from "../../geometry/lar/convert.ts";
import { betti } from "../../geometry/topology/homology.ts";
import { massProperties } from "../../geometry/integrals/integrals.ts";
import { box, measure } from "../../geometry/hpc/measure.ts";
import { Solid } from "../../geometry/mesh/solid.ts";
import { instances } from "../../geometry/hpc/walk.ts";
import {
  axisName,
  boxFacts,
  counted,
  type Fact,
  type Facts,
  figure,
  sizeOf,
  subscript,
  type Topic,
} from "./facts.ts";
import { pictureOf } from "./matrix-picture.ts";
import { meshFacts } from "./mesh-facts.ts";
import { corners, defineValueType } from "./value-type.ts";

/** Overlapping parts must be united before their topology is known, which soon grows slow. */
const QUICK = { leaves: 2000, vertices: 5000, unitedLeaves: 24, unitedVertices: 600, dim: 4 };

const CELL_NAMES = ["Vertices", "Edges", "Faces", "Solids"];
const MEASURE_NAMES = ["Points", "Length", "Area", "Volume"];
const BETTI_NAMES = ["Components", "Loops", "Cavities"];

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

function shapeFacts(shape: Hpc): Facts {
  if (shape.isEmpty) return { facts: [["Cells", "none"]] };
  return {
    facts: [
      ["Dimension", `${shape.dim} in ${shape.rn}-space`],
      ["Parts", counted(shape.leafCount)],
    ],
  };
}

function shapeTopics(shape: Hpc): Topic[] {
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
  const isOneMesh = leafCount === 1 && instances(shape)[0].complex instanceof Solid;
  const mesh = { title: "Mesh", isQuick: isSmall || isOneMesh, find: () => meshFacts(shape) };
  const mass = { title: "Mass properties", isQuick: isQuickToUnite, find: () => massFacts(shape) };
  return [
    { title: "Extent", isQuick: dim <= QUICK.dim, find: () => extentFacts(shape) },
    ...(rn === 3 && dim >= 2 ? [mesh] : []),
    { title: "Betti numbers", isQuick: isQuickToUnite, find: () => topologyFacts(shape) },
    ...(rn <= 3 && dim >= 1 ? [mass] : []),
    { title: "Cells and boundary matrices", isQuick: isSmall, find: () => cellFacts(shape) },
  ];
}

export const shapeType = defineValueType({
  noun: "a shape",
  socket: { hue: "teal", path: "M6 1l4.4 2.5v5L6 11 1.6 8.5v-5z" },
  describe: (shape: Hpc) => ({
    type: "geometry",
    dim: shape.dim,
    rn: shape.rn,
    box: corners(box(shape)),
    measure: measure(shape),
  }),
  facts: shapeFacts,
  topics: shapeTopics,
  draw: (shape) => shape,
});
