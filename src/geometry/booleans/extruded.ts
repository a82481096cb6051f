import { PlasmError } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { box } from "../hpc/measure.ts";
import { upTo } from "../maths/points.ts";
import { product } from "../transforms/product.ts";
import { intersection } from "./boolean.ts";
import { warnOfIgnoredParts } from "./operands.ts";

/** For each axis of the result, `places` has the shape's own axis there, counted from 1, or 0 to extrude it. */
export function extrudedIntersection(places: readonly (readonly number[])[], shapes: readonly Hpc[]): Hpc {
  if (places.length !== shapes.length) {
    throw new PlasmError(
      `expected a list of places for each shape, but got ${plural(places.length, "list")} and ${plural(shapes.length, "shape")}`,
    );
  }
  const n = places[0]?.length ?? 0;
  places.forEach((list, at) => checkPlaces(list, n, shapes[at], at + 1));
  if (shapes.length === 0 || shapes.some((shape) => shape.isEmpty)) return Hpc.empty(n);
  warnOfIgnoredParts(shapes);

  const spans = upTo(n).map((axis) => {
    const operand = places.findIndex((list) => list[axis] > 0);
    if (operand < 0)
      throw new PlasmError(`every shape is extruded along axis ${axis + 1}, so the result has no end`);
    const { min, max } = box(shapes[operand])!;
    const [from, to] = [min[places[operand][axis] - 1], max[places[operand][axis] - 1]];
    return Hpc.leaf(new ConvexComplex(1, 1, Float64Array.of(2 * from - to, 2 * to - from), [[0, 1]]));
  });
  return intersection(
    shapes.map((shape, operand) => {
      const linear = new Float64Array(n * n);
      let extruded = shape;
      places[operand].forEach((place, axis) => {
        if (place === 0) extruded = product(extruded, spans[axis]);
        linear[axis * n + (place === 0 ? extruded.rn : place) - 1] = 1;
      });
      return extruded.placed({ n, linear, shift: new Float64Array(n) });
    }),
  );
}

function checkPlaces(list: readonly number[], n: number, shape: Hpc, position: number): void {
  if (list.length !== n) {
    throw new PlasmError(
      `expected lists of one length, but list 1 has ${n} places and list ${position} has ${list.length}`,
    );
  }
  if (shape.isEmpty) return;
  if (shape.dim < shape.rn) {
    throw new PlasmError(
      `expected solids, but shape ${position} has dimension ${shape.dim} in a space of ${shape.rn}`,
    );
  }
  const used = list.filter((place) => place > 0).sort((a, b) => a - b);
  if (used.length !== shape.rn || used.some((place, at) => place !== at + 1)) {
    throw new PlasmError(
      `expected list ${position} to place each of its shape's ${plural(shape.rn, "coordinate")} once, but it is <${list.join()}>`,
    );
  }
}
