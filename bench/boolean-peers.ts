// The Boolean workloads as an expert in each peer would write them: batched, with shared parts made once.
import jscad from "@jscad/modeling";
import Module, { type Manifold } from "manifold-3d";
import { FILES, meshOfStl, type PlainMesh, stlOf } from "./boolean-files.ts";

type Triple = [number, number, number];

export type Goal = "volume" | "triangles" | "STL";

/** A workload, which gives the volume after it has reached its goal. */
export type Workload = (goal: Goal) => number;

const DEGREES = 180 / Math.PI;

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

/** The peer cannot make our twisted and mapped solids, so it is given their finished boundaries, in `meshes`. */
export async function manifoldWorkloads(
  meshes: Record<string, PlainMesh>,
): Promise<Record<string, Workload>> {
  const wasm = await Module();
  wasm.setup();
  const { Manifold, CrossSection, Mesh } = wasm;
  const made: { delete(): void }[] = [];
  const own = <T extends { delete(): void }>(object: T): T => {
    made.push(object);
    return object;
  };
  const ball = (radius: number, bands: number): Manifold =>
    own(own(new CrossSection(meridian(radius, bands))).revolve(2 * bands));
  const solidOf = (mesh: PlainMesh): Manifold => own(new Manifold(new Mesh({ numProp: 3, ...mesh })));
  function loaded(name: string): Manifold {
    const mesh = new Mesh({ numProp: 3, ...meshOfStl(FILES.get(name)!) });
    // Corners that differ in their last bits are still apart.
    mesh.merge();
    return own(new Manifold(mesh));
  }
  const twoBalls = (bands: number): Manifold => {
    const fine = ball(1, bands);
    return fine.add(own(fine.translate([0.5, 0.3, 0.2])));
  };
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
    "two-balls": () => twoBalls(64),
    "large-balls": () => twoBalls(160),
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
    tori() {
      const hoop = own(own(own(CrossSection.circle(0.5, 80)).translate([1.5, 0])).revolve(160));
      return hoop.add(own(own(hoop.rotate([1.1 * DEGREES, 0, 0])).translate([0.3, 0.2, 0.1])));
    },
    plate() {
      const hole = own(Manifold.cylinder(0.5, 0.3, 0.3, 24));
      const all = upTo(400).map((at) => own(hole.translate([(at % 20) + 0.5, Math.floor(at / 20) + 0.5, 0])));
      return Manifold.difference([own(Manifold.cube([20, 20, 0.5])), ...all]);
    },
    "near-cubes"() {
      const block = own(Manifold.cube(1, true));
      return upTo(30).reduce(
        (sum, i) => {
          own(sum).volume();
          const degrees = (i + 1) * 1e-8 * DEGREES;
          return sum.add(own(block.rotate([degrees, 0, degrees])));
        },
        Manifold.cube(1, true),
      );
    },
    twisted: () => solidOf(meshes.twisted).subtract(own(ball(0.7, 12).translate([0.5, 0.3, 0.4]))),
    mapped: () => solidOf(meshes.mapped).subtract(own(ball(0.9, 24).translate([1.3, 1.4, 0.4]))),
    knot: () => loaded("knot.stl").subtract(own(ball(0.4, 16).translate([0.1, 0.2, 0.1]))),
    bracket() {
      const part = loaded("angle_block.STL");
      return part.subtract(own(part.translate([0.14, 0, 0])));
    },
    assembly: () => loaded("counter-pin.stl").add(loaded("counter-body.stl")),
  };
  const workloadOf =
    (make: () => Manifold): Workload =>
    (goal) => {
      const solid = own(make());
      const volume = solid.volume();
      if (goal === "triangles") solid.getMesh();
      if (goal === "STL") stlOf(solid.getMesh());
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
