import { PlasmError } from "../../fl/error.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { graphOfPlan } from "../plan/chains.ts";
import { along, element } from "../recipe.ts";
import { areaOf, prism, type Region } from "../../geometry/regions/region.ts";
import { placementAt } from "../../geometry/maths/vector2.ts";
import { bandsOf, footprintsOf, type Thicknesses } from "./joints.ts";

export interface WallOptions extends Thicknesses {
  readonly height: number;
  readonly outerMaterial: string;
  readonly innerMaterial: string;
}

/** The longest stretch between the corners of a footprint: there it has its full thickness. */
function clearSpan({ outer, holes }: Region): { from: number; to: number } {
  const stops = [outer, ...holes]
    .flat()
    .map(([x]) => x)
    .sort((a, b) => a - b);
  const spans = stops.slice(1).map((to, at) => ({ from: stops[at], to }));
  return spans.reduce((a, b) => (b.to - b.from > a.to - a.from ? b : a));
}

/** A wall for each straight run of a plan, centred on it. */
export function walls(plan: Hpc, options: WallOptions): Hpc {
  const { height, outerMaterial, innerMaterial } = options;
  if (plan.dim === 0) throw new PlasmError("expected rooms or lines, but got only points");
  const footprints = height === 0 ? [] : footprintsOf(bandsOf(graphOfPlan(plan), options));
  const counts = [0, 0];
  const parts = footprints.map(({ isOuter, thickness, origin, heading, region }) => {
    const extrusion = { ...region, depth: height };
    const length = areaOf(region) / thickness;
    const name = `${isOuter ? "Outer wall" : "Partition"} ${++counts[Number(isOuter)]}`;
    return element(
      { kind: "wall", name, material: isOuter ? outerMaterial : innerMaterial },
      {
        body: prism(extrusion),
        extrusion,
        length: along(length, 0),
        area: along(length * height, 0, 2),
        wall: { thickness, height, ...clearSpan(region) },
      },
    ).placed(placementAt(origin, heading));
  });
  return gather(parts, 3);
}
