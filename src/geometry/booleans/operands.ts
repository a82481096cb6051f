import { PlasmError } from "../../fl/error.ts";
import type { Value } from "../../fl/value.ts";
import { warn } from "../../fl/warnings.ts";
import type { Hpc, Properties } from "../hpc/hpc.ts";
import { solidHint } from "../hpc/solid-hint.ts";
import { instances } from "../hpc/walk.ts";

/** The dimension of the space in which all the operands are solid; undefined if all are empty. */
export function spaceOfOperands(shapes: readonly Hpc[]): number | undefined {
  const first = shapes.findIndex((shape) => !shape.isEmpty);
  if (first < 0) return undefined;
  const space = shapes[first].rn;
  shapes.forEach(({ dim, rn, isEmpty }, at) => {
    if (isEmpty) return;
    if (dim < rn) {
      const areSurfaces = shapes.length > 1 && shapes.every((shape) => shape.isEmpty || shape.dim === 2);
      const hint = `${areSurfaces ? ", and the operands are not in one plane" : ""}${solidHint(shapes[at])}`;
      const what = ["a set of points", "a curve", "a surface"][dim] ?? "a shape";
      throw new PlasmError(
        `expected solids, but operand ${at + 1} is ${what}, of dimension ${dim} in a space of ${rn}${hint}`,
      );
    }
    if (rn !== space) {
      throw new PlasmError(
        `expected solids of one dimension, but operand ${first + 1} has dimension ${space} ` +
          `and operand ${at + 1} has dimension ${rn}` +
          (rn + space === 5 ? ". EXTRUDEREGION makes a solid of a region" : ""),
      );
    }
  });
  return space;
}

/** For the Booleans that programs call: says of each solid operand that has parts of a lower dimension that they are ignored. */
export function warnOfIgnoredParts(shapes: readonly Hpc[]): void {
  const has = (shape: Hpc, test: (dim: number) => boolean): boolean =>
    hasPart([shape], ({ form, dim }) => form.kind === "leaf" && test(dim));
  const at = shapes.findIndex((shape) => shape.dim === shape.rn && has(shape, (dim) => dim < shape.rn));
  if (at < 0) return;
  const others = shapes.slice(at + 1).some((shape) => has(shape, (dim) => dim < shape.rn));
  const dim = [2, 1, 0].find((each) => each < shapes[at].rn && has(shapes[at], (own) => own === each));
  const part = ["a point", "a curve", "a surface"][dim ?? 3] ?? "a part of a lower dimension";
  const hint = ["", ". SOLIDIFY fills a closed outline", ". REPAIR makes a solid of a mesh with small holes"];
  warn(
    `operand ${at + 1} has ${part} beside its solids, which is ignored` +
      (others ? ", as are such parts of later operands" : "") +
      (dim === shapes[at].rn - 1 ? hint[dim] : ""),
  );
}

/** Whether any part of some shapes passes a test. */
export function hasPart(shapes: readonly Hpc[], test: (part: Hpc) => boolean): boolean {
  const parts = new Set(shapes);
  for (const part of parts) {
    if (test(part)) return true;
    for (const below of part.parts) parts.add(below);
  }
  return false;
}

/** The properties on which all the parts of a shape agree. */
function agreedProperties(shape: Hpc): Properties {
  const [first, ...others] = new Set(instances(shape).map(({ properties }) => properties));
  const agreed = new Map(first);
  for (const properties of others) {
    for (const [key, value] of agreed) if (!isAlike(value, properties.get(key))) agreed.delete(key);
  }
  return agreed;
}

function isAlike(a: Value, b: Value | undefined): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, at) => item === b[at]);
}

/** Each property from the first of the shapes that has it throughout. */
export function inheritedProperties(shapes: readonly Hpc[]): Properties {
  const all = new Map<string, Value>();
  if (!hasPart(shapes, ({ form }) => form.kind === "tagged")) return all;
  for (const shape of shapes) {
    if (shape.isEmpty) continue;
    for (const [key, value] of agreedProperties(shape)) if (!all.has(key)) all.set(key, value);
  }
  return all;
}
