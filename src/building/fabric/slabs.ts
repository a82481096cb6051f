import { union } from "../../geometry/booleans/boolean.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { bordersOf } from "../plan/chains.ts";
import { isCalled, roomsOf } from "../plan/rooms.ts";
import { along, element, type Identity } from "../recipe.ts";
import {
  areaOf,
  convexShape,
  prism,
  type Region,
  regionShape,
  regionsOf,
} from "../../geometry/regions/region.ts";
import { warnUnmatched } from "../unmatched.ts";
import { placementAt } from "../../geometry/maths/vector2.ts";
import { bandsOf } from "./joints.ts";

/** The name that a new Slab leaves open. It invites a name, so no room need have it. */
export const USUAL_VOID = "void";

/** All the rooms but the voids, and a band `overhang` wide on both sides of the envelope. */
export function coverOf(plan: Hpc, overhang: number, voids: readonly string[] = []): Region[] {
  const names = roomsOf(plan).map(({ name }) => name);
  for (const each of names.length > 0 ? voids : []) {
    if (each === USUAL_VOID || each.trim() === "" || names.some((name) => isCalled(name, each))) continue;
    warnUnmatched((name) => `the void ${name} is not cut: no room has that name`, each, names);
  }
  const floors = roomsOf(plan).filter(({ name }) => !voids.some((each) => isCalled(name, each)));
  const rim = bandsOf(bordersOf(plan), { outer: 2 * overhang, inner: 0 });
  return regionsOf(
    union([...floors.map(({ region }) => regionShape(region)), ...rim.map(({ loop }) => convexShape(loop))]),
  );
}

/** Each region as an element whose top is at z = 0. */
export function plates(regions: readonly Region[], thickness: number, identity: Identity): Hpc {
  const parts = (thickness === 0 ? [] : regions).map((region) => {
    const extrusion = { ...region, depth: thickness };
    const recipe = { body: prism(extrusion), extrusion, area: along(areaOf(region), 0, 1) };
    return element(identity, recipe).placed(placementAt([0, 0], [1, 0], -thickness));
  });
  return gather(parts, 3);
}
