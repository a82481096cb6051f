// A hipped roof on any outline. A plane rises from each eave, over the strip in front of it and as far as the valleys
// at its ends, and at each point the lowest of these planes is the roof.
import { checkLimit } from "../../fl/limits.ts";
import { identity } from "../../geometry/affine.ts";
import { difference, intersection } from "../../geometry/booleans/boolean.ts";
import { Hpc } from "../../geometry/hpc.ts";
import { gather, rebuild } from "../../geometry/walk.ts";
import { STRAIGHT } from "../plan/network.ts";
import { element } from "../recipe.ts";
import {
  areaOf,
  boundsOf,
  clipped,
  convexShape,
  type HalfPlane,
  type Loop,
  mapRegion,
  prism,
  rectangle,
  type Region,
  regionShape,
  regionsOf,
  sidesOf,
} from "../region.ts";
import { cross, directionOf, dot, leftOf, minus, opposite, standingAt, step, type Xy } from "../xy.ts";

interface Eave extends HalfPlane {
  readonly heading: Xy;
  /** Where its plane may be the roof. */
  readonly strip: Loop;
}

function eavesOf(loop: Loop, frame: Loop, slack: number): Eave[] {
  const sides = sidesOf(loop);
  const headings = sides.map((side) => directionOf(...side));
  return sides.map(([from, to], at) => {
    const [before, heading, after] = [headings.at(at - 1)!, headings[at], headings[(at + 1) % sides.length]];
    const inward = (other: Xy, isValley: boolean): Xy =>
      isValley ? directionOf(opposite(other), heading) : heading;
    const eave = { through: from, normal: leftOf(heading) };
    const ends = [
      { through: from, normal: inward(before, cross(before, heading) < 0) },
      { through: to, normal: opposite(inward(after, cross(heading, after) < 0)) },
    ];
    return { ...eave, heading, strip: clipped(frame, [eave, ...ends], slack) };
  });
}

/** Where the plane of `other` is below that of `eave`. Of two that are one plane, the earlier counts as lower. */
function below(other: Eave, eave: Eave, isEarlier: boolean, slack: number): Loop {
  const slope = minus(eave.normal, other.normal);
  const steepness = Math.hypot(...slope);
  const lead = dot(minus(other.through, eave.through), eave.normal);
  if (steepness < STRAIGHT) return lead > slack || (lead > -slack && isEarlier) ? other.strip : [];
  const normal = directionOf([0, 0], slope);
  return clipped(other.strip, [{ through: step(other.through, normal, -lead / steepness), normal }], slack);
}

/** `pitch` is in radians, and the thickness is square to the slope. The eaves' lower edges are at z = 0. */
export function hippedRoof(
  outlines: readonly Region[],
  pitch: number,
  thickness: number,
  material: string,
): Hpc {
  const [cos, sin] = [Math.cos(pitch), Math.sin(pitch)];
  const lean = identity(3);
  lean.linear[7] = sin / cos;
  const faces = (thickness === 0 ? [] : outlines).flatMap((outline) => {
    const [x0, y0, x1, y1] = boundsOf(outline.outer);
    const size = Math.max(x1 - x0, y1 - y0);
    const slack = 1e-9 * size;
    const frame = rectangle(x0 - size, y0 - size, x1 + size, y1 + size).outer;
    const eaves = [outline.outer, ...outline.holes].flatMap((loop) => eavesOf(loop, frame, slack));
    checkLimit("parts", eaves.length ** 2);
    const whole = regionShape(outline);
    return eaves.flatMap((eave, own) => {
      const sides = sidesOf(eave.strip).map(([a, b]) => ({ through: a, normal: leftOf(directionOf(a, b)) }));
      const lower = eaves.flatMap((other, at) =>
        at === own ? [] : convexShape(clipped(below(other, eave, at < own, slack), sides, slack)),
      );
      return regionsOf(difference([intersection([whole, convexShape(eave.strip)]), ...lower]))
        .filter((region) => areaOf(region) > slack * size)
        .map((region) => ({ eave, region }));
    });
  });
  const parts = faces.map(({ eave: { through, heading, normal }, region }, at) => {
    const local = mapRegion(region, (point) => [
      dot(minus(point, through), heading),
      dot(minus(point, through), normal),
    ]);
    const body = rebuild(prism({ ...local, depth: thickness / cos }), (complex) =>
      Hpc.leaf(complex.transformed(lean)),
    );
    const area = { amount: areaOf(region) / cos, axes: Float64Array.of(1, 0, 0, 0, cos, sin) };
    return element({ kind: "roof", name: `Roof face ${at + 1}`, material }, { body, area }).placed(
      standingAt(through, heading),
    );
  });
  return gather(parts, 3);
}
