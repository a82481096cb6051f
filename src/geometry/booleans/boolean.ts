import { placedAt } from "../arrangements/arrange.ts";
import { bodiesOf, holdersOf } from "../arrangements/bodies.ts";
import { sift } from "../arrangements/sifting.ts";
import { checkedSolid, type Solid } from "../arrangements/solid.ts";
import { SpareSoup } from "../arrangements/spare-soup.ts";
import { coarser, firstValid, giveUp, nearby } from "../arrangements/tolerance.ts";
import { Hpc } from "../hpc.ts";
import { boundaryWhere } from "./boundary.ts";
import { inPlane } from "./in-plane.ts";
import { onLine } from "./line.ts";
import { inheritedProperties, spaceOfOperands } from "./operands.ts";
import { type Rule, RULES } from "./rules.ts";

export function union(shapes: readonly Hpc[]): Hpc {
  return combine(shapes, RULES.union).tagged(inheritedProperties(shapes));
}

export function intersection(shapes: readonly Hpc[]): Hpc {
  return combine(shapes, RULES.intersection).tagged(inheritedProperties(shapes));
}

/** What is in the first and no other. What is cut away leaves no properties behind. */
export function difference(shapes: readonly Hpc[]): Hpc {
  return combine(shapes, RULES.difference).tagged(inheritedProperties(shapes.slice(0, 1)));
}

/** What is in an odd number of the shapes. */
export function xor(shapes: readonly Hpc[]): Hpc {
  return combine(shapes, RULES.xor).tagged(inheritedProperties(shapes));
}

function combine(shapes: readonly Hpc[], rule: Rule): Hpc {
  const space = spaceOfOperands(shapes);
  if (space === undefined) return Hpc.group(shapes);
  const operands = rule.distinct(shapes);
  if (operands.every(({ isEmpty }) => isEmpty)) return Hpc.empty(space);
  return [onLine, inPlane, inSpace][space - 1](operands, rule);
}

const spare = new SpareSoup();

function inSpace(shapes: readonly Hpc[], rule: Rule): Hpc {
  const bodies = bodiesOf(shapes, spare);
  const { soup, origin, size, tolerance: flush } = bodies;

  function sifted(tolerance: number): Solid | undefined {
    const holders = holdersOf(bodies);
    const holds = (operands: number[]): boolean =>
      rule.holds({ count: operands.length, first: operands[0] === 0 }, shapes.length);
    return checkedSolid(
      sift(soup, tolerance, (crossed) => holds(holders(crossed))),
      tolerance,
    );
  }
  const solid =
    firstValid(nearby(flush, size), (tolerance) =>
      checkedSolid(boundaryWhere(bodies, rule, shapes.length, tolerance), tolerance),
    ) ??
    firstValid(coarser(flush, size), sifted) ??
    giveUp();
  return placedAt(solid, origin);
}
