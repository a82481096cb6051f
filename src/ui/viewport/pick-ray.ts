import { Ray as Line, Vector3 } from "three";
import type { Ray } from "../../scene/ray-picking.ts";
import { firstOfClouds } from "./snapping.ts";
import type { Renderer } from "./renderer.ts";

const TOLERANCE_PIXELS = 5;

/** The ray through the pointer, limited to what the section leaves. */
export function pickRay(renderer: Renderer, { offsetX, offsetY, target }: MouseEvent): Ray {
  const { camera, cut } = renderer;
  const { clientWidth, clientHeight } = target as HTMLElement;
  const pointAt = (x: number, depth: number): Vector3 =>
    new Vector3((2 * x) / clientWidth - 1, 1 - (2 * offsetY) / clientHeight, depth).unproject(camera);
  const origin = pointAt(offsetX, -1);
  const direction = pointAt(offsetX, 1).sub(origin).normalize();
  const middle = camera.target.clone().project(camera).z;
  const slack = pointAt(offsetX, middle).distanceTo(pointAt(offsetX + TOLERANCE_PIXELS, middle));
  const span: [number, number] = [0, Infinity];
  if (cut) {
    const approach = -cut.normal.dot(direction);
    const crossing = cut.distanceToPoint(origin) / approach;
    if (approach >= 0) span[0] = Math.max(0, crossing);
    else span[1] = crossing;
  }
  const met = firstOfClouds(renderer, new Line(origin, direction), () => slack);
  if (met) span[1] = met.point.distanceTo(origin);
  return { origin: origin.toArray(), direction: direction.toArray(), span, slack, cloud: met?.cloud };
}
