// The ports of curves and surfaces. They hand the kernel functions whose results are already checked.
import type { Fn, Literal } from "../../src/fl/value.ts";
import type { Field, Mapping } from "../../src/geometry/curves/blend.ts";
import { type Port, port } from "../../src/program/ports.ts";
import { convert, either, expect, listOf, type } from "../../src/program/types.ts";
import { nonEmpty } from "../value-types.ts";

const givenNumber = { ...type.number, wanted: "the function to give a number" };
const givenPoint = { ...type.point, wanted: "the function to give a point" };

export const field = convert(
  type.function,
  (f): Field =>
    (at) =>
      expect(givenNumber, f(at)),
);

const coordinate = either(
  convert(
    type.number,
    (value): Field =>
      () =>
        value,
  ),
  field,
);

/** A function that gives a point, or a sequence of coordinates that are each a number or a function. */
export const mapping = {
  ...either(
    convert(
      type.function,
      (f): Mapping =>
        (at) =>
          expect(givenPoint, f(at)),
    ),
    convert(
      listOf(coordinate),
      (coordinates): Mapping =>
        (at) =>
          coordinates.map((f) => f(at)),
    ),
  ),
  wanted: "a function of a point, or a sequence of coordinate functions",
};

export const control = {
  ...either(
    convert(
      type.point,
      (point): Mapping =>
        () =>
          point,
    ),
    mapping,
  ),
  wanted: "a point or a curve",
  several: "points or curves",
};

export const pointPort = port.point("point");
export const selectorPort = port.of("selector", field, { code: "S1" });
export const knotsPort = port.of("knots", listOf(type.number), [0, 0, 0, 1, 2, 2, 2]);

export function controlsPort(initial: readonly Literal[]): Port<readonly Mapping[], "sequence"> {
  const controls = port.many("controls", control, initial);
  return { ...controls, type: nonEmpty(controls.type) };
}

/** A function of the kernel as a value that a program may call on anything. */
export function functionOfPoint(f: Field): Fn {
  return (argument) => expect(type.number, f(expect(type.point, argument)));
}
