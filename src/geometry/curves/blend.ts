import { PlasmError } from "../../fl/error.ts";
import { plural, show } from "../../fl/show.ts";
import type { Point } from "../maths/points.ts";

/** A curve, surface or solid: a function from parameters to a point. A fixed point is one that ignores them. */
export type Mapping = (parameters: Point) => Point;

/** A number for each point of the parameters: a selector, or a basis function. */
export type Field = (parameters: Point) => number;

/** The weight of each control at one value of a parameter. */
export type Basis = (t: number) => readonly number[];

export function parameter(parameters: Point, index: number): number {
  if (index < parameters.length) return parameters[index];
  throw new PlasmError(`expected a point of ${plural(index + 1, "coordinate")}, but got ${show(parameters)}`);
}

export function firstParameter(parameters: Point): number {
  return parameter(parameters, 0);
}

/** Σ weights[i] · controls[first + i], with each control taken at `parameters`. */
export function blend(
  weights: readonly number[],
  controls: readonly Mapping[],
  parameters: Point,
  first = 0,
): Point {
  let sum: number[] | undefined;
  for (let index = 0; index < weights.length; index++) {
    const point = controls[first + index](parameters);
    sum ??= point.map(() => 0);
    if (point.length !== sum.length) {
      throw new PlasmError(
        `expected controls of ${plural(sum.length, "coordinate")} each, but one of them is ${show(point)}`,
      );
    }
    for (let axis = 0; axis < sum.length; axis++) sum[axis] += weights[index] * point[axis];
  }
  return finitePoint(sum ?? [], parameters);
}

/** The controls blended by a basis, along the parameter that `select` picks. */
export function blended(basis: Basis, select: Field, controls: readonly Mapping[]): Mapping {
  return (parameters) => blend(basis(select(parameters)), controls, parameters);
}

/** From `<w·x, w·y, …, w>` to `<x, y, …>`. */
export function rational(weighted: Mapping): Mapping {
  return (parameters) => {
    const point = weighted(parameters);
    const weight = point.at(-1);
    if (!weight)
      throw new PlasmError(`the weight, which is the last coordinate, is 0 at ${show(parameters)}`);
    return finitePoint(
      point.slice(0, -1).map((coordinate) => coordinate / weight),
      parameters,
    );
  };
}

export function finitePoint(point: Point, parameters: Point): Point {
  if (point.every(Number.isFinite)) return point;
  throw new PlasmError(`there is no finite point at ${show(parameters)}`);
}

/** The point of a mapping, which must have a certain number of coordinates. */
export function pointOfSize(size: number, role: string, point: Point): Point {
  if (point.length === size) return point;
  throw new PlasmError(
    `expected the ${role} to give ${plural(size, "coordinate")}, but it gave ${show(point)}`,
  );
}
