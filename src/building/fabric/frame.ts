// A structure on a grid: columns and pads on its vertices, and beams on its edges.
import { PlasmError } from "../../fl/error.ts";
import { union } from "../../geometry/booleans/boolean.ts";
import { changeElements } from "../../geometry/hpc/elements.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { larOf } from "../../geometry/lar/convert.ts";
import { unpack } from "../../geometry/maths/points.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { graphOfLines, requireFlat } from "../plan/planar-graph.ts";
import { along, element, type Identity } from "../recipe.ts";
import {
  areaOf,
  convexShape,
  type Loop,
  boxSearch,
  prism,
  rectangle,
  regionsOf,
} from "../../geometry/regions/region.ts";
import { rounded, placementAt, type Xy } from "../../geometry/maths/vector2.ts";
import { bandsOf, footprintsOf } from "./joints.ts";
import { plates } from "./slabs.ts";

export interface Section {
  readonly width: number;
  readonly depth: number;
}

function nodesOf(grid: Hpc): Xy[] {
  requireFlat(grid);
  // The texts of a drawing are points too, but nothing stands on them.
  const lines = changeElements(grid, ({ part }) =>
    part.dim === 0 && grid.dim > 0 ? Hpc.empty(part.rn) : part,
  );
  return lines.isEmpty ? [] : unpack(larOf(lines)).map(([x, y = 0]) => [x, y]);
}

function squaresAt(nodes: readonly Xy[], side: number): Loop[] {
  return side === 0
    ? []
    : nodes.map(([x, y]) => rectangle(x - side / 2, y - side / 2, x + side / 2, y + side / 2).outer);
}

export function columns(grid: Hpc, width: number, height: number, material: string): Hpc {
  if (width * height === 0) return Hpc.empty(3);
  const nodes = nodesOf(grid);
  const near = boxSearch(nodes.map((node) => [node]));
  for (const node of nodes) {
    const pair = near([node], width * (1 - 1e-9)).slice(0, 2);
    if (pair.length === 2)
      throw new PlasmError(
        `the columns at ${pair.map((at) => rounded(nodes[at])).join(" and ")} would overlap`,
      );
  }
  const extrusion = { outer: squaresAt([[0, 0]], width)[0], holes: [], depth: height };
  const column = element(
    { kind: "column", name: `Column ${rounded(width)} × ${rounded(width)}`, material },
    { body: prism(extrusion), extrusion, length: along(height, 2) },
  );
  return gather(
    nodes.map((node) => column.placed(placementAt(node))),
    3,
  );
}

/** Beams with their tops at `level`, between the faces of square supports `support` wide. */
export function beams(
  grid: Hpc,
  { width, depth }: Section,
  level: number,
  support: number,
  identity: Identity,
): Hpc {
  if (width * depth === 0) return Hpc.empty(3);
  const bands = bandsOf(graphOfLines(grid), { outer: width, inner: width });
  const parts = footprintsOf(bands, squaresAt(nodesOf(grid), support)).map(
    ({ origin, heading, region }, at) => {
      const extrusion = { ...region, depth };
      const recipe = { body: prism(extrusion), extrusion, length: along(areaOf(region) / width, 0) };
      return element({ ...identity, name: `${identity.name} ${at + 1}` }, recipe).placed(
        placementAt(origin, heading, level - depth),
      );
    },
  );
  return gather(parts, 3);
}

/** Pads tied by ground beams, with their tops at `level`. Pads that overlap become one. */
export function foundations(grid: Hpc, pad: Section, tie: number, level: number, material: string): Hpc {
  const outlines = regionsOf(union(squaresAt(nodesOf(grid), pad.width).map(convexShape)));
  const pads = plates(outlines, pad.depth, { kind: "foundation", name: "Pad", material });
  const section = { width: tie, depth: Math.min(tie, pad.depth) };
  const ties = beams(grid, section, level, pad.width, { kind: "foundation", name: "Ground beam", material });
  return gather([pads.placed(placementAt([0, 0], [1, 0], level)), ties], 3);
}
