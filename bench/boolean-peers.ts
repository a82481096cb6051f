// The Boolean workloads as an expert in each peer would write them: batched, with shared parts made once.
import jscad from "@jscad/modeling";
import Module, { type Manifold } from "manifold-3d";

type Triple = [number, number, number];

/** A workload, which gives the volume. If asked to, it also takes out the triangles. */
export type Workload = (withMesh: boolean) => number;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, at) => at);

const openings = upTo(100).map((at): Triple => [0.2 + 0.8 * (at >> 2), -0.1, 0.15 + 0.75 * (at & 3)]);

const poses = upTo(50).map((i) => ({
  degrees: [37 * i, 53 * i, 71 * i] as Triple,
  shift: [Math.sin(1.3 * i), Math.sin(2.1 * i + 1), Math.sin(3.7 * i + 2)] as Triple,
}));

/** The half outline of a ball with so many bands. */
const meridian = (radius: number, bands: number): [number, number][] =>
  upTo(bands + 1).map((band) => [
    band % bands === 0 ? 0 : radius * Math.sin((band * Math.PI) / bands),
    -radius * Math.cos((band * Math.PI) / bands),
  ]);

/** The square holes of a Sierpinski carpet. */
function holes(x: number, y: number, width: number): { x: number; y: number; side: number }[] {
  const side = width / 3;
  if (side < 1) return [];
  return upTo(9).flatMap((at) => {
    const [u, v] = [x + side * (at % 3), y + side * Math.floor(at / 3)];
    return at === 4 ? [{ x: u, y: v, side }] : holes(u, v, side);
  });
}

export async function manifoldWorkloads(): Promise<Record<string, Workload>> {
  const wasm = await Module();
  wasm.setup();
  const { Manifold, CrossSection } = wasm;
  const made: { delete(): void }[] = [];
  const own = <T extends { delete(): void }>(object: T): T => {
    made.push(object);
    return object;
  };
  const ball = (radius: number, bands: number): Manifold =>
    own(own(new CrossSection(meridian(radius, bands))).revolve(2 * bands));
  const alongEachAxis = (solid: Manifold): Manifold[] => [
    solid,
    own(solid.rotate([90, 0, 0])),
    own(solid.rotate([0, 90, 0])),
  ];
  const wallAndOpenings = (): Manifold[] => {
    const opening = own(Manifold.cube([0.4, 0.5, 0.45]));
    return [own(Manifold.cube([20, 0.3, 3])), ...openings.map((corner) => own(opening.translate(corner)))];
  };

  const solids: Record<string, () => Manifold> = {
    wall: () => Manifold.difference(wallAndOpenings()),
    cubes() {
      const block = own(Manifold.cube(1, true));
      return Manifold.union(
        poses.map(({ degrees, shift }) => own(own(block.rotate(degrees)).translate(shift))),
      );
    },
    "drilled-ball": () =>
      Manifold.difference([ball(1, 32), ...alongEachAxis(own(Manifold.cylinder(3, 0.4, 0.4, 64, true)))]),
    menger() {
      const squares = holes(-13.5, -13.5, 27).map(({ x, y, side }): [number, number][] => [
        [x, y],
        [x + side, y],
        [x + side, y + side],
        [x, y + side],
      ]);
      const bars = own(own(own(new CrossSection(squares)).extrude(27)).translate([0, 0, -13.5]));
      return Manifold.difference([own(Manifold.cube(27, true)), ...alongEachAxis(bars)]);
    },
    "turned-wall": () => Manifold.difference(wallAndOpenings().map((part) => own(part.rotate([20, 0, 40])))),
    "two-balls"() {
      const fine = ball(1, 64);
      return fine.add(own(fine.translate([0.5, 0.3, 0.2])));
    },
    "crossed-pipes"() {
      const rod = (radius: number): Manifold => own(Manifold.cylinder(4, radius, radius, 128, true));
      const pipe = own(rod(1).subtract(rod(0.8)));
      return pipe.add(own(pipe.rotate([70, 0, 0])));
    },
    bites() {
      const bite = ball(0.3, 8);
      return poses.reduce(
        (rest, { shift }) => {
          // Asking for the volume finishes each step, which would otherwise be batched with the next.
          own(rest).volume();
          return rest.subtract(own(bite.translate(shift)));
        },
        Manifold.cube(2, true),
      );
    },
  };
  const workloadOf =
    (make: () => Manifold): Workload =>
    (withMesh) => {
      const solid = own(make());
      const volume = solid.volume();
      if (withMesh) solid.getMesh();
      for (const object of made.splice(0)) object.delete();
      return volume;
    };
  return Object.fromEntries(Object.entries(solids).map(([name, make]) => [name, workloadOf(make)]));
}

const { subtract, union } = jscad.booleans;
const { cube, cuboid, cylinder, sphere } = jscad.primitives;
const { rotate, rotateX, rotateY, translate } = jscad.transforms;
const { measureVolume } = jscad.measurements;

function block(corner: Triple, size: Triple): jscad.geometries.geom3.Geom3 {
  return cuboid({ size, center: corner.map((x, axis) => x + size[axis] / 2) as Triple });
}

export const jscadVolumes: Partial<Record<string, () => number>> = {
  wall: () =>
    measureVolume(
      subtract(
        block([0, 0, 0], [20, 0.3, 3]),
        union(openings.map((corner) => block(corner, [0.4, 0.5, 0.45]))),
      ),
    ),
  cubes() {
    const unit = cube({ size: 1 });
    const radians = (degrees: Triple): Triple => degrees.map((angle) => (angle * Math.PI) / 180) as Triple;
    return measureVolume(
      union(poses.map(({ degrees, shift }) => translate(shift, rotate(radians(degrees), unit)))),
    );
  },
  "drilled-ball"() {
    const drill = cylinder({ radius: 0.4, height: 3, segments: 64 });
    const drills = [drill, rotateX(Math.PI / 2, drill), rotateY(Math.PI / 2, drill)];
    return measureVolume(subtract(sphere({ radius: 1, segments: 64 }), drills));
  },
  menger() {
    const bars = union(
      holes(-13.5, -13.5, 27).map(({ x, y, side }) => block([x, y, -13.5], [side, side, 27])),
    );
    return measureVolume(
      subtract(cube({ size: 27 }), bars, rotateX(Math.PI / 2, bars), rotateY(Math.PI / 2, bars)),
    );
  },
};
