// Solids and surfaces of revolution about z, and screws. Every vertex is on the true circle or helix.
// A region on both sides of the axis is revolved half by half, and fused. Cost: steps times vertices, and the fusing.
import { PlasmError } from "../../../fl/error.ts";
import { warn } from "../../../fl/warnings.ts";
import { intersection } from "../../booleans/boolean.ts";
import { Frame } from "../../frames/frame.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { box } from "../../hpc/measure.ts";
import type { Indices } from "../../maths/points.ts";
import { flatRegionOf, layFlat, liesIn, planeOf } from "../../regions/flat-region.ts";
import { rectangle, regionShape, regionsOf } from "../../regions/region.ts";
import {
  buildOnProfile,
  filledProfile,
  hasOpenCurve,
  isLevel,
  misplacedProfile,
  type Profile,
  profileOf,
} from "./profile.ts";
import { checkSkin, Skin, Workspace } from "./skin.ts";

const TURN = 2 * Math.PI;
/** An angle this near a full turn is one, as a slider's 6.283 is. */
const NEARLY = 0.001;

interface Screw {
  /** The angle at which the profile stands. */
  readonly start: number;
  readonly angle: number;
  readonly steps: number;
  readonly pitch: number;
}

function skinOf({ paths }: Profile, { start, angle, steps, pitch }: Screw, space: Workspace): Skin {
  checkSkin((steps + 1) * paths.reduce((sum, { points }) => sum + points.length, 0));
  const skin = new Skin(space);
  const isFull = pitch === 0 && Math.abs(angle) === TURN;

  function ringsAt(step: number, before?: readonly Indices[]): Indices[] {
    const turned = (angle * step) / steps;
    const [cos, sin, rise] = [
      Math.cos(start + turned),
      Math.sin(start + turned),
      (pitch * Math.abs(turned)) / TURN,
    ];
    return paths.map(({ points }, path) =>
      points.map(([x, y], at) => {
        if (Math.abs(x) > space.tolerance) return skin.vertex([x * cos, x * sin, y + rise]);
        return before && pitch === 0 ? before[path][at] : skin.vertex([0, 0, y + rise]);
      }),
    );
  }

  /** Each diagonal leads outward, so that turns that touch have the same faces there. */
  function helicoid(from: Indices, to: Indices, { points, isClosed }: Profile["paths"][number]): void {
    for (let at = 0; at < points.length - Number(!isClosed); at++) {
      const next = (at + 1) % points.length;
      if (Math.max(Math.abs(points[at][0]), Math.abs(points[next][0])) <= space.tolerance) continue;
      const [a, b, c, d] = [from[at], from[next], to[next], to[at]];
      const isOutward = Math.abs(points[next][0]) > Math.abs(points[at][0]);
      skin.triangle(a, b, isOutward ? c : d);
      skin.triangle(isOutward ? a : b, c, d);
    }
  }

  const first = ringsAt(0);
  let rings = first;
  for (let step = 1; step <= steps; step++) {
    const next = isFull && step === steps ? first : ringsAt(step, rings);
    rings.forEach((ring, at) =>
      pitch === 0 ? skin.strip(ring, next[at], paths[at].isClosed) : helicoid(ring, next[at], paths[at]),
    );
    rings = next;
  }
  if (!isFull) skin.cap(first, rings);
  return skin;
}

/** The profile by radius and height, and the angle at which it stands. One in a plane through the z axis stays there. */
function inAxialPlane(profile: Hpc): { flat: Hpc; start: number } {
  if (profile.rn < 3) return { flat: layFlat(profile), start: 0 };
  const { min, max } = box(profile)!;
  const plane = planeOf(profile);
  if (isLevel(plane) && min[2] === max[2]) return { flat: layFlat(profile, Frame.WORLD), start: 0 };
  for (const start of [Math.atan2(min[1] + max[1], min[0] + max[0]), Math.atan2(plane.x[1], plane.x[0])]) {
    const [cos, sin] = [Math.cos(start), Math.sin(start)];
    const frame = new Frame([0, 0, 0], [cos, sin, 0], [0, 0, 1], [sin, -cos, 0]);
    if (liesIn(profile, frame)) return { flat: layFlat(profile, frame), start };
  }
  if (isLevel(plane)) return { flat: layFlat(profile, Frame.WORLD), start: 0 };
  throw misplacedProfile(plane, "in a plane through the z axis");
}

export function revolve(shape: Hpc, given: number, steps: number, pitch: number): Hpc {
  if (given === 0 || steps === 0) return Hpc.empty(3);
  const isFull = pitch === 0 && Math.abs(given) > TURN - NEARLY;
  if (isFull && Math.abs(given) > TURN + NEARLY)
    warn(`the angle ${given} is more than a full turn, so one turn is made. Angles are in radians`);
  const angle = isFull ? Math.sign(given) * TURN : given;
  const fewest = Math.floor(Math.abs(angle) / Math.PI + NEARLY) + 1;
  if (steps < fewest)
    throw new PlasmError(
      `expected at least ${fewest} steps, so that each is less than half a turn, but got ${steps}`,
    );

  return buildOnProfile(shape, (parts) => {
    const { flat, start } = inAxialPlane(parts);
    const screw = { start, angle, steps, pitch };
    const { min, max } = box(flat)!;
    const reach = Math.max(-min[0], max[0]);
    const space = new Workspace(
      [
        [0, 0, min[1]],
        [0, 0, max[1]],
      ],
      reach + Math.abs((pitch * angle) / TURN),
    );
    if (hasOpenCurve(flat)) return skinOf(profileOf(flat), screw, space).surface();
    const region = flatRegionOf(flat);
    const half = (from: number): Hpc =>
      regionShape(rectangle(from, min[1] - reach, from + 2 * reach, max[1] + reach));
    const sides =
      Math.min(-min[0], max[0]) > space.tolerance
        ? [0, -2 * reach].map((from) => regionsOf(intersection([region.shape, half(from)])))
        : [region.pieces];
    return space.solid(
      sides.map((pieces) =>
        skinOf(filledProfile(pieces), screw, space).body({ mayFaceIn: true, hasSeams: pitch !== 0 }),
      ),
    );
  });
}
