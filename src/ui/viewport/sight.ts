import { Ray as Line, Vector3 } from "three";
import type { Ray } from "../../scene/ray.ts";
import { firstOfClouds } from "./measuring.ts";
import type { Stage } from "./stage.ts";

const SLACK_PIXELS = 5;

/** The line of sight through the pointer. */
export function sightThrough(stage: Stage, { offsetX, offsetY, target }: MouseEvent): Ray {
  const { eye, cut } = stage;
  const { clientWidth, clientHeight } = target as HTMLElement;
  const pointAt = (x: number, depth: number): Vector3 =>
    new Vector3((2 * x) / clientWidth - 1, 1 - (2 * offsetY) / clientHeight, depth).unproject(eye);
  const origin = pointAt(offsetX, -1);
  const direction = pointAt(offsetX, 1).sub(origin).normalize();
  const middle = eye.target.clone().project(eye).z;
  const slack = pointAt(offsetX, middle).distanceTo(pointAt(offsetX + SLACK_PIXELS, middle));
  const span: [number, number] = [0, Infinity];
  if (cut) {
    const approach = -cut.normal.dot(direction);
    const crossing = cut.distanceToPoint(origin) / approach;
    if (approach >= 0) span[0] = Math.max(0, crossing);
    else span[1] = crossing;
  }
  const met = firstOfClouds(stage, new Line(origin, direction), () => slack);
  if (met) span[1] = met.point.distanceTo(origin);
  return { origin: origin.toArray(), direction: direction.toArray(), span, slack, cloud: met?.cloud };
}
