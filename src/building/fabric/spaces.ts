import { difference } from "../../geometry/booleans/boolean.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { polylines } from "../../geometry/primitives/lines.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { bordersOf } from "../plan/chains.ts";
import { roomsOf } from "../plan/rooms.ts";
import { along, element } from "../recipe.ts";
import {
  areaOf,
  convexShape,
  boxSearch,
  prism,
  regionShape,
  regionsOf,
} from "../../geometry/regions/region.ts";
import { bandsOf, type Thicknesses } from "./joints.ts";

/** Each room between the faces of walls of these thicknesses. */
export function spaces(plan: Hpc, thicknesses: Thicknesses, height: number): Hpc {
  const loops = bandsOf(bordersOf(plan), thicknesses).map(({ loop }) => loop);
  const near = boxSearch(loops);
  const parts = (height === 0 ? [] : roomsOf(plan)).flatMap(({ name, region }) => {
    const around = near(region.outer, 0).map((at) => convexShape(loops[at]));
    return regionsOf(difference([regionShape(region), ...around])).map((net) => {
      const extrusion = { ...net, depth: height };
      const body = polylines(
        [net.outer, ...net.holes].map((loop) => [...loop, loop[0]].map((xy) => [...xy, 0])),
      );
      return element(
        { kind: "space", name },
        { body, extrusion, solid: prism(extrusion), area: along(areaOf(net), 0, 1) },
      );
    });
  });
  return gather(parts, 3);
}
