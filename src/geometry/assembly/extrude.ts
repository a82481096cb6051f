import { checkLimit } from "../../fl/limits.ts";
import { type Affine, compose, mapPoints } from "../affine.ts";
import { Hpc } from "../hpc.ts";
import { upTo } from "../points.ts";
import { intervals } from "../primitives/boxes.ts";
import { product } from "../product.ts";
import { mapShape } from "../transforms/map.ts";
import { rotation, scaling, shearing, translation } from "../transforms/maps.ts";
import { embed } from "../transforms/transform.ts";
import { changeParts, gather } from "../walk.ts";
import { hullOfCopies } from "./sums.ts";

/** Extrudes from one height to another, on a new axis. */
export function extrude(shape: Hpc, from: number, to: number): Hpc {
  return product(shape, intervals(from, to, 1));
}

/** The same, with the first coordinate moving as far as the new one does. */
export function slantedExtrude(shape: Hpc, from: number, to: number): Hpc {
  return extrude(shape, 0, to - from)
    .placed(shearing(shape.rn, [1]))
    .placed(translation([shape.rn], [from]));
}

/** Extrudes to a height in equal layers, turning the last two axes from one angle to another on the way. */
export function twistedExtrude(base: Hpc, from: number, to: number, height: number, layers: number): Hpc {
  checkLimit("cells", layers);
  const shape = embed(base, Math.max(0, 2 - base.rn));
  const { rn } = shape;
  if (layers === 0 || height === 0) return Hpc.empty(rn + 1);
  const lifted = (share: number): Affine =>
    compose(translation([rn], [share]), rotation(rn - 2, rn - 1, (to - from) * share));
  const step = lifted(1 / layers);
  const layer = changeParts(shape, rn + 1, (complex) => {
    if (complex.dim === rn) return hullOfCopies(complex, [lifted(0), step]);
    // The hull of a twisted line would be a solid, where a surface is meant.
    return mapShape(extrude(Hpc.leaf(complex), 0, 1), (point) =>
      point[rn] === 0 ? point : [...mapPoints(step, new Float64Array(point.slice(0, rn)), rn)],
    );
  });
  const column = gather(
    upTo(layers).map((at) => layer.placed(lifted(at / layers))),
    rn + 1,
  );
  return column.placed(compose(scaling([rn], [height]), rotation(rn - 2, rn - 1, from)));
}
