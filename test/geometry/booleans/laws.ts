// Laws of Booleans and arrangements. laws.test.ts tries each briefly, and thorough.ts at length.
import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { BALL, CIRCLE, CONE, CUBOID, CYLINDER, R, S, STRUCT, T } from "../../../nodes/library.ts";
import { arrangePlane } from "../../../src/geometry/arrangements/arrange-plane.ts";
import { arrangeSpace, atoms } from "../../../src/geometry/arrangements/arrange.ts";
import { atomMatrix, selectAtoms } from "../../../src/geometry/booleans/atoms.ts";
import { difference, intersection, union, xor } from "../../../src/geometry/booleans/boolean.ts";
import type { Hpc } from "../../../src/geometry/hpc/hpc.ts";
import { measure } from "../../../src/geometry/hpc/measure.ts";
import { checkChain, nearChain } from "./chains.ts";
import { boundaryMeasure, expectNear, soundLar } from "./checks.ts";
import { Voxels } from "./voxels.ts";

export const LAWS: { title: string; quick: number; thorough: number; property: fc.IProperty<unknown> }[] = [];

function law<T>(
  title: string,
  [quick, thorough]: number[],
  cases: fc.Arbitrary<T>,
  check: (value: T) => void,
) {
  LAWS.push({ title, quick, thorough, property: fc.property(cases, check) });
}

const OPERATIONS = {
  union: { apply: union, test: (inside: boolean[]) => inside.includes(true) },
  intersection: { apply: intersection, test: (inside: boolean[]) => !inside.includes(false) },
  difference: { apply: difference, test: (inside: boolean[]) => inside.lastIndexOf(true) === 0 },
  xor: { apply: xor, test: (inside: boolean[]) => inside.filter(Boolean).length % 2 === 1 },
};

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const several = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength = minLength) =>
  fc.noBias(fc.array(item, { minLength, maxLength }));
const between = (limit: number) => whole(-1e6, 1e6).map((step) => (step / 1e6) * limit);
const operation = fc.constantFrom("union", "union", "difference", "difference", "xor", "intersection");
const latticeBox = fc.record({ from: several(whole(0, 3), 3), sizes: several(whole(1, 4), 3) });
const pose = fc.record({
  rn: fc.noBias(fc.constantFrom(3, 3, 3, 3, 2)),
  angles: fc.oneof({ arbitrary: several(between(Math.PI), 3), weight: 9 }, fc.constant([0, 0, 0])),
  shift: fc.oneof({ arbitrary: several(between(5000), 3), weight: 4 }, fc.constant([0, 0, 0])),
  mirrored: fc.boolean(),
});

type Of<A> = A extends fc.Arbitrary<infer T> ? T : never;

function posed({ rn, angles, shift, mirrored }: Of<typeof pose>, shape: Hpc): Hpc {
  const axes = [1, 2, 3].slice(0, rn);
  let turned = R([1, 2])(angles[0])(mirrored ? S(1)(-1)(shape) : shape);
  if (rn === 3) turned = R([3, 1])(angles[2])(R([2, 3])(angles[1])(turned));
  return T(axes)(shift.slice(0, rn))(turned);
}

/** One operand of boxes that may overlap. */
function operand(where: Of<typeof pose>, boxes: Of<typeof latticeBox>[]) {
  const cut = (numbers: number[]) => numbers.slice(0, where.rn);
  const parts = boxes.map(({ from, sizes }) =>
    posed(where, T(cut([1, 2, 3]))(cut(from))(CUBOID(cut(sizes)))),
  );
  const voxels = boxes.map(({ from, sizes }) => Voxels.box(cut(from), cut(sizes)));
  return { shape: STRUCT(parts) as Hpc, voxels: Voxels.where(voxels, OPERATIONS.union.test) };
}

function expectVoxels(shape: Hpc, voxels: Voxels): void {
  expectNear(measure(shape), voxels.volume);
  const lar = soundLar(shape);
  expectNear(boundaryMeasure(lar), voxels.surface);
  deepStrictEqual(
    [lar.count(0), lar.count(voxels.rn - 1), lar.count(voxels.rn)],
    [voxels.corners, voxels.facets, voxels.solids],
  );
}

const boxes = several(latticeBox, 1, 2);
const chain = fc.record({
  where: pose,
  start: boxes,
  steps: several(fc.record({ operation, others: several(boxes, 1, 2), last: fc.boolean() }), 1, 5),
});

function runChain({ where, start, steps }: Of<typeof chain>) {
  return steps.reduce(
    (result, { operation, others, last }) => {
      const { apply, test } = OPERATIONS[operation];
      const operands = others.map((each) => operand(where, each));
      operands.splice(last && operation !== "difference" ? operands.length : 0, 0, result);
      const shape = apply(operands.map(({ shape }) => shape));
      return {
        shape,
        voxels: Voxels.where(
          operands.map(({ voxels }) => voxels),
          test,
        ),
      };
    },
    operand(where, start),
  );
}

law(
  "a chain of Booleans of turned lattice boxes has the volume, surface and natural cells of its voxels",
  [200, 100_000],
  chain,
  (each) => {
    const { shape, voxels } = runChain(each);
    expectVoxels(shape, voxels);
  },
);

law(
  "two results combine, and their union and intersection sum to both",
  [40, 10_000],
  fc.tuple(chain, chain),
  ([first, second]) => {
    const [a, b] = [runChain(first), runChain({ ...second, where: first.where })];
    const [either, both] = [union([a.shape, b.shape]), intersection([a.shape, b.shape])];
    expectNear(measure(either) + measure(both), a.voxels.volume + b.voxels.volume);
    expectVoxels(either, Voxels.where([a.voxels, b.voxels], OPERATIONS.union.test));
    expectVoxels(both, Voxels.where([a.voxels, b.voxels], OPERATIONS.intersection.test));
  },
);

const heap = fc.record({ where: pose, parts: several(boxes, 2, 4), table: whole(0, 2 ** 16 - 1) });

law(
  "the atoms in each operand sum to it, and a truth table picks its voxels",
  [40, 10_000],
  heap,
  ({ where, parts, table }) => {
    const operands = parts.map((each) => operand(where, each));
    const shapes = operands.map(({ shape }) => shape);
    const voxels = operands.map((each) => each.voxels);
    const arrangement = (where.rn === 2 ? arrangePlane : arrangeSpace)(STRUCT(shapes) as Hpc);
    soundLar(arrangement);
    const volumes = atoms(arrangement).map(measure);
    const sum = (columns: Iterable<number>) => [...columns].reduce((total, atom) => total + volumes[atom], 0);
    const rows = atomMatrix(shapes).transposed();
    voxels.forEach(({ volume }, row) => expectNear(sum(rows.rowsOf(row)), volume));
    expectNear(sum(new Set(rows.indices)), measure(union(shapes)));

    const bits = (inside: boolean[]) => inside.reduce((number, bit) => 2 * number + Number(bit), 0);
    const test = (inside: boolean[]) => bits(inside) > 0 && ((table >> bits(inside)) & 1) === 1;
    expectVoxels(selectAtoms(test, shapes), Voxels.where(voxels, test));
  },
);

// Round and slanted solids that touch, share facets or almost coincide.
const nudge = fc.oneof(
  { arbitrary: fc.constant(0), weight: 3 },
  fc.tuple(between(1), whole(3, 15)).map(([digits, exponent]) => digits * 10 ** -exponent),
);
const solid = fc.record({
  kind: whole(0, 3),
  size: fc.constantFrom(0.5, 1, 1),
  sides: fc.constantFrom(4, 6, 8, 12),
  eighths: several(fc.constantFrom(0, 0, 0, 1, 2, 4), 2),
  halves: several(fc.constantFrom(0, 0, 0, 1, -1, 2), 3),
  tilt: nudge,
  gap: nudge,
});

function build({ kind, size, sides, eighths, halves, tilt, gap }: Of<typeof solid>): Hpc {
  const made = [
    () => CUBOID([size, 1, 1]),
    () => CYLINDER([size, 1])(sides),
    () => CONE([size, 1])(sides),
    () => BALL(size)([sides / 2, sides]),
  ][kind]();
  const turned = R([1, 2])((eighths[0] * Math.PI) / 4)(R([2, 3])((eighths[1] * Math.PI) / 4 + tilt)(made));
  return T([1, 2, 3])(halves.map((count) => count / 2 + gap))(turned);
}

const scene = fc.record({ where: pose, solids: several(solid, 3), inner: operation, outer: operation });

law(
  "an expression equals the atoms that its truth table picks, and volumes add up",
  [30, 10_000],
  scene,
  ({ where, solids, inner, outer }) => {
    const [a, b, c] = solids.map((each) => posed({ ...where, rn: 3 }, build(each)));
    const first = OPERATIONS[inner].apply([a, b]);
    expectNear(
      measure(union([first, c])) + measure(intersection([first, c])),
      measure(first) + measure(c),
      1e-6,
    );
    const result = OPERATIONS[outer].apply([first, c]);
    soundLar(result, 1e-6);
    const test = ([x, y, z]: boolean[]) => OPERATIONS[outer].test([OPERATIONS[inner].test([x, y]), z]);
    expectNear(measure(selectAtoms(test, [a, b, c])), measure(result), 1e-6);
  },
);

// A crowd in the plane has most of its edges covered, and is fused without them. Atoms are found with them all.
const figure = fc.record({
  sides: fc.constantFrom(0, 0, 3, 4, 6, 16),
  size: whole(1, 6),
  place: several(whole(0, 8), 2),
  gap: fc.oneof(nudge, between(0.5)),
  hollow: fc.constantFrom(false, false, false, false, true),
});

function draw({ sides, size, place, gap, hollow }: Of<typeof figure>): Hpc {
  const of = (width: number): Hpc => (sides > 0 ? CIRCLE(width / 2)([sides, 1]) : CUBOID([width, width]));
  return T([1, 2])(place.map((x) => x / 2 + gap))(hollow ? difference([of(size), of(size / 2)]) : of(size));
}

law(
  "a crowd of figures is fused, and cut from a sheet, as its atoms say",
  [40, 10_000],
  fc.record({ where: pose, figures: several(figure, 4, 24) }),
  ({ where, figures }) => {
    const [sheet, ...crowd] = [CUBOID([7, 6]), ...figures.map(draw)].map((each) =>
      posed({ ...where, rn: 2 }, each),
    );
    const holes = STRUCT(crowd) as Hpc;
    const fused = union(crowd);
    soundLar(fused, 1e-6);
    expectNear(measure(fused), measure(selectAtoms(OPERATIONS.union.test, crowd)), 1e-6);
    const left = selectAtoms(OPERATIONS.difference.test, [sheet, holes]);
    expectNear(measure(difference([sheet, holes])), measure(left), 1e-6);
  },
);

law(
  "a chain of curved, twisted and mapped solids that almost coincide is closed, and has manifold-3d's volume",
  [100, 20_000],
  nearChain,
  checkChain,
);
