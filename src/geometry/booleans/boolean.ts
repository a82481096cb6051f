import { Hpc } from "../hpc/hpc.ts";
import { boolean1d } from "./boolean-1d.ts";
import { boolean2d } from "./boolean-2d.ts";
import { boolean3d } from "./boolean-3d.ts";
import { booleanNd } from "./boolean-nd.ts";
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
  return ([boolean1d, boolean2d, boolean3d][space - 1] ?? booleanNd)(operands, rule);
}
