// A profile swept along a polyline by parallel transport. At a corner its ring lies in the plane that halves the angle,
// so each straight stretch keeps the true section. Where two such planes cross within the profile, that segment is a
// body of its own, whose inverted part cannot cancel its neighbours. Cost: rings times vertices, and the fusing.
import { PlasmError } from "../../../fl/error.ts";
import { warn } from "../../../fl/warnings.ts";
import { ArcLength } from "../../curves/arc-length.ts";
import { type Curve, showPoint } from "../../curves/chains.ts";
import { Frame } from "../../frames/frame.ts";
import { Hpc } from "../../hpc/hpc.ts";
import type { Indices } from "../../maths/points.ts";
import { dot, minus, plusScaled, type Vector } from "../../maths/vector.ts";
import type { Xy } from "../../maths/vector2.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { layFlat, liesIn, planeOf } from "../../regions/flat-region.ts";
import { weld } from "../../spatial/weld.ts";
import { segmentFrames } from "../curve-frames.ts";
import { buildOnProfile, isLevel, misplacedProfile, type Profile, profileOf } from "./profile.ts";
import { checkSkin, Skin, Workspace } from "./skin.ts";

/** The most that the profile turns from one ring to the next. The volume is then within 0.1% of the true one. */
const TWIST_STEP = Math.PI / 48;
/** The longest mitre, as a multiple of the profile's width. */
const MITRE_LIMIT = 100;

export interface Taper {
  readonly twist: number;
  readonly scale: number;
  /** An angle by which the profile turns onto itself, so that a closed rail need twist no more than half of it. */
  readonly symmetry?: number;
}

/** The rings of a sweep, and the skins over them. */
export class Sweep {
  private readonly table: ArcLength;
  private readonly frames: Frame[];
  private readonly twist: number;
  private readonly holonomy: number;

  constructor(
    private readonly rail: Curve,
    private readonly profile: Profile,
    private readonly taper: Taper,
  ) {
    this.table = new ArcLength(rail);
    const { frames, holonomy } = segmentFrames(this.table);
    const { twist, symmetry = 2 * Math.PI } = taper;
    this.frames = frames;
    this.holonomy = holonomy;
    this.twist = twist + holonomy - symmetry * Math.round(holonomy / symmetry);
    const vertices = profile.paths.reduce((sum, { points }) => sum + points.length, 0);
    checkSkin(vertices * (frames.length + 1 + Math.floor(Math.abs(this.twist) / TWIST_STEP)));
  }

  /** The profile's points at a share of a segment, for each of its paths. */
  ringsAt(segment: number, share: number): Vector[][] {
    const frame = this.frames[segment];
    const [from, to] = this.table.lengths.subarray(segment, segment + 2);
    const [start, end] = [this.mitre(segment, segment - 1), this.mitre(segment, segment + 1)];
    const [slopeX, slopeY] = [0, 1].map((axis) => start[axis] + share * (end[axis] - start[axis]));
    return this.turned((from + share * (to - from)) / this.table.total).map((points) =>
      points.map(([x, y]) => frame.toWorld([x, y, share * (to - from) + slopeX * x + slopeY * y])),
    );
  }

  surface(space: Workspace): Hpc {
    return this.skinOf(space, 0, this.frames.length).surface();
  }

  bodies(space: Workspace): Mesh[] {
    const bodies: Mesh[] = [];
    let first = 0;
    const endAt = (end: number): void => {
      if (end > first) bodies.push(this.skinOf(space, first, end).body());
      first = end;
    };
    for (let segment = 0; this.frames.length > 1 && segment < this.frames.length; segment++) {
      if (!this.isInverted(segment, space.tolerance)) continue;
      endAt(segment);
      endAt(segment + 1);
    }
    endAt(this.frames.length);
    return bodies;
  }

  /** For each vertex of the last rings, the one of the first that it falls on; nothing if some falls on none. */
  seam(): Int32Array | undefined {
    const both = Float64Array.from([this.turned(0), this.turned(1, this.twist - this.holonomy)].flat(3));
    const count = both.length / 4;
    const onto = weld(both, 2).subarray(count);
    return onto.every((leader) => leader < count) ? onto : undefined;
  }

  private turned(t: number, angle = t * this.twist): Xy[][] {
    const size = 1 + t * (this.taper.scale - 1);
    const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
    return this.profile.paths.map(({ points }) =>
      points.map(([x, y]): Xy => [cos * x - sin * y, sin * x + cos * y]),
    );
  }

  /** How the plane between a segment and its neighbour rises with the segment's x and y. */
  private mitre(segment: number, neighbour: number): Xy {
    const { frames, rail } = this;
    const other = frames[rail.isClosed ? (neighbour + frames.length) % frames.length : neighbour];
    if (!other) return [0, 0];
    const { x, y, z } = frames[segment];
    const normal = plusScaled(z, other.z, 1);
    const rise = dot(normal, z);
    if (rise < 2 / MITRE_LIMIT ** 2) {
      const corner = showPoint(this.table.path[Math.max(segment, neighbour)], rail.rn);
      throw new PlasmError(
        `the rail doubles back at ${corner}, where no mitre fits. FILLETCORNERS rounds a corner`,
      );
    }
    return [-dot(normal, x) / rise, -dot(normal, y) / rise];
  }

  private isInverted(segment: number, tolerance: number): boolean {
    const [from, to] = [0, 1].map((share) => this.ringsAt(segment, share).flat());
    return from.some((point, at) => dot(minus(to[at], point), this.frames[segment].z) < -tolerance);
  }

  private skinOf(space: Workspace, first: number, end: number): Skin {
    const { table, frames, profile } = this;
    const skin = new Skin(space);
    const seam = this.rail.isClosed && end - first === frames.length ? this.seam() : undefined;
    const start = this.ringsAt(first, 0).map((ring) => skin.ring(ring));

    const lastRings = (): Indices[] | undefined => {
      const numbers = start.flat();
      let at = 0;
      if (seam) return start.map((ring) => ring.map(() => numbers[seam[at++]]));
      if (this.taper.scale !== 0) return undefined;
      const apex = skin.vertex(table.path.at(-1)!);
      return start.map((ring) => ring.map(() => apex));
    };

    let rings: Indices[] = start;
    for (let segment = first; segment < end; segment++) {
      const turn = (this.twist * (table.lengths[segment + 1] - table.lengths[segment])) / table.total;
      const steps = Math.max(1, Math.ceil(Math.abs(turn) / TWIST_STEP));
      for (let step = 1; step <= steps; step++) {
        const isLast = step === steps && segment === frames.length - 1;
        const next =
          (isLast && lastRings()) || this.ringsAt(segment, step / steps).map((ring) => skin.ring(ring));
        rings.forEach((ring, path) => skin.strip(ring, next[path], profile.paths[path].isClosed));
        rings = next;
      }
    }
    if (!seam) skin.cap(start, rings);
    return skin;
  }
}

/** A profile in space is taken where it stands if it is square to the rail at its start. */
function inRailCoordinates(profile: Hpc, { points: [start, next] }: Curve): Hpc {
  if (profile.rn < 3) return layFlat(profile);
  const frame = Frame.at(start, minus(next, start));
  if (liesIn(profile, frame)) return layFlat(profile, frame);
  const plane = planeOf(profile);
  if (!isLevel(plane)) throw misplacedProfile(plane, "square to the rail at its start");
  return layFlat(profile, Frame.WORLD);
}

export function sweepAlong(shape: Hpc, rail: Curve | undefined, twist: number, scale: number): Hpc {
  if (!rail) return Hpc.empty(3);
  return buildOnProfile(shape, (parts) => {
    const profile = profileOf(inRailCoordinates(parts, rail));
    if (profile.paths.length === 0) return Hpc.empty(3);
    const sweep = new Sweep(rail, profile, { twist, scale });
    if (rail.isClosed && !sweep.seam())
      warn(
        `the twist and the scale do not bring the profile back onto itself, so there is a step at ${showPoint(rail.points[0], rail.rn)}`,
      );
    const reach = profile.paths
      .flatMap(({ points }) => points)
      .reduce((most, [x, y]) => Math.max(most, Math.hypot(x, y)), 0);
    const space = new Workspace(rail.points, reach * Math.max(1, scale));
    return profile.isFilled ? space.solid(sweep.bodies(space)) : sweep.surface(space);
  });
}
