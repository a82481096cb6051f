import { Points, type Ray, Vector3 } from "three";
import type { Renderer } from "./renderer.ts";

/** How near the pointer must come to a corner, and to a point of a cloud, in pixels. */
const SNAP = 10;
const CLOUD_SNAP = 4;
/** Of the corners within reach, only so many are tested for being hidden. */
const MAX_OCCLUSION_TESTS = 12;

/** Where a ray first meets a face that shows, the cut face of a solid included. */
function firstFace({ batches, cut }: Renderer, ray: Ray): Vector3 | undefined {
  const hit = batches.raycaster.hits(ray).find(({ point }) => !cut || cut.distanceToPoint(point) <= 0);
  return (hit?.isExit && cut && ray.intersectPlane(cut, new Vector3())) || hit?.point;
}

/** The nearest drawn point within reach of a ray, and the id of its cloud. */
export function firstOfClouds(
  { clouds, cut }: Renderer,
  ray: Ray,
  reach: (distance: number) => number,
): { point: Vector3; cloud: string } | undefined {
  const point = new Vector3();
  let found: ReturnType<typeof firstOfClouds>;
  let nearest = Infinity;
  clouds.traverseVisible((tile) => {
    if (!(tile instanceof Points)) return;
    const positions = tile.geometry.getAttribute("position");
    for (let at = 0; at < positions.count; at++) {
      const distance = point
        .fromBufferAttribute(positions, at)
        .applyMatrix4(tile.matrixWorld)
        .distanceTo(ray.origin);
      if (distance >= nearest || ray.distanceToPoint(point) > reach(distance)) continue;
      if (!cut || cut.distanceToPoint(point) <= 0)
        [found, nearest] = [{ point: point.clone(), cloud: tile.name }, distance];
    }
  });
  return found;
}

/** The place on the model at a pixel: a corner that shows near it, or else the face or the point of a cloud there. */
export function snappedPointAt(renderer: Renderer, x: number, y: number): Vector3 | undefined {
  const { camera, batches, cut, box, shared } = renderer;
  const { x: width, y: height } = shared.resolution.value;
  const ray = camera.rayAt((2 * x) / width - 1, 1 - (2 * y) / height);
  const pixels = (count: number) => (distance: number) => (count * camera.heightAt(distance)) / height;
  const depthOf = (point: Vector3): number => point.distanceTo(ray.origin);
  const offsetOf = (point: Vector3): number => ray.distanceToPoint(point) / pixels(1)(depthOf(point));
  const shows = (point: Vector3): boolean => {
    const seen = point.clone().project(camera);
    const face = firstFace(renderer, camera.rayAt(seen.x, seen.y));
    return !face || depthOf(face) > depthOf(point) - 1e-5 * box.min.distanceTo(box.max);
  };
  const corner = batches.raycaster
    .corners(ray, pixels(SNAP), cut)
    // Seen along an axis, corners lie one behind another, and the nearest is meant.
    .sort((a, b) => Math.round(offsetOf(a)) - Math.round(offsetOf(b)) || depthOf(a) - depthOf(b))
    .slice(0, MAX_OCCLUSION_TESTS)
    .find(shows);
  const places = [
    corner ?? firstFace(renderer, ray),
    firstOfClouds(renderer, ray, pixels(CLOUD_SNAP))?.point,
  ];
  return places.filter((place) => place !== undefined).sort((a, b) => depthOf(a) - depthOf(b))[0];
}
