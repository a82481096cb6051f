// Collision detection and sliding for a walk, by level rays at two heights. Lengths are in metres.
import { Ray, Vector3 } from "three";
import type { Hit, SceneRaycaster } from "./raycaster.ts";

/** Above the next steps of a stair and below a sill, and at the shoulders. */
const HEIGHTS = [0.75, 1.5];
/** The least distance between the camera and a wall. */
const CLEARANCE = 0.3;
/** A solid that is thinner is the leaf of a door, and gives way. */
const DOOR_THICKNESS = 0.06;

/** The first face of a wall that a level step would come too near to. */
function wallAhead(raycaster: SceneRaycaster, feet: Vector3, step: Vector3): Hit | undefined {
  const way = step.clone().normalize();
  const walls = HEIGHTS.flatMap((height) => {
    const hits = raycaster
      .hits(new Ray(feet.clone().setZ(feet.z + height), way))
      .filter(({ isTransparent }) => !isTransparent);
    return hits.filter(({ distance, normal, isExit }, at) => {
      const slant = Math.abs(normal.dot(way));
      if (isExit || Math.abs(normal.z) > 0.7 || (distance - step.length()) * slant > CLEARANCE) return false;
      // Where two solids touch, the end of the first is not that of the second.
      const exit = hits.slice(at).find((each) => each.isExit && each.distance > distance + 1e-4);
      return !exit || (exit.distance - distance) * slant > DOOR_THICKNESS;
    });
  });
  return walls.sort((a, b) => a.distance - b.distance).at(0);
}

/** What is left of a level step from `feet`: all of it, its part along a wall, or nothing. */
export function clearOfWalls(raycaster: SceneRaycaster, feet: Vector3, step: Vector3): Vector3 {
  const wall = step.lengthSq() > 0 && wallAhead(raycaster, feet, step);
  if (!wall) return step;
  const along = step.clone().projectOnPlane(wall.normal.clone().setZ(0));
  return along.length() > 1e-6 && !wallAhead(raycaster, feet, along) ? along : new Vector3();
}
