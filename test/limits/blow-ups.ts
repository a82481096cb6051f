// Each node's example with one argument blown up, so that a new node is covered without a test of its own.
import { catalogue } from "../../nodes/catalogue.ts";
import { settle } from "../../src/fl/pending.ts";
import { Hpc } from "../../src/geometry/hpc/hpc.ts";
import { translation } from "../../src/geometry/maths/affine-maps.ts";
import { Catalogue } from "../../src/program/catalogue.ts";
import { describe } from "../../src/program/describe.ts";
import { parse } from "../../src/program/parse.ts";
import { run } from "../../src/program/run.ts";
import "../../src/node.ts";

export const evaluate = (code, nodes = catalogue) => run(parse(code, nodes).program, nodes);

/** The arguments of the node's first whole call in its example, one for each bracket. */
async function exampleArguments(definition) {
  let found = [];
  const spy = (f, known) => (argument) => {
    const all = [...known, argument];
    if (all.length > found.length) found = all;
    const result = f(argument);
    return all.length < definition.inputs.length && typeof result === "function" ? spy(result, all) : result;
  };
  const spied = { ...definition, value: spy(definition.value, []) };
  await evaluate(
    definition.example,
    new Catalogue(catalogue.definitions.map((each) => (each === definition ? spied : each))),
  );
  return found;
}

/** A trillion copies, which share their memory. */
function multitude(shape) {
  for (let level = 0; level < 12; level++) {
    const steps = Array.from({ length: 10 }, (_, at) => at * 10 ** ((level >> 1) + 2));
    shape = Hpc.group(steps.map((by) => shape.placed(translation([level % Math.min(shape.rn, 2)], [by]))));
  }
  return shape;
}

/** A sequence that takes little memory, and has a trillion leaves. */
function doubled(value) {
  for (let level = 0; level < 40; level++) value = [value, value];
  return value;
}

/** Ways to blow up one part of a value: a label, and a function that makes the whole value so changed. */
function* changes(value, { numbers, lengths }) {
  if (typeof value === "number") for (const number of numbers) yield [`=${number}`, () => number];
  if (value instanceof Hpc) yield ["×1e12", () => multitude(value)];
  if (typeof value === "string") for (const n of lengths) yield [`×${n}`, () => value.repeat(n)];
  if (!Array.isArray(value) || value.length === 0) return;
  yield ["doubled", () => doubled(value)];
  if (Array.isArray(value[0]) && value[0].length > 0)
    yield ["1e5×1e5", () => new Array(1e5).fill(new Array(1e5).fill(value[0][0]))];
  for (const n of lengths)
    yield [`×${n}`, () => Array.from({ length: n }, (_, at) => value[at % value.length])];
  if (value.length > 1 && value.every((item) => typeof item === "number"))
    for (const number of numbers) yield [`all=${number}`, () => value.map(() => number)];
  // Of a longer list, the first items stand for the rest.
  for (const [at, item] of value.slice(0, Array.isArray(value[0]) && value.length > 3 ? 1 : 5).entries()) {
    for (const [label, make] of changes(item, { numbers, lengths }))
      yield [`${at + 1} ${label}`, () => value.with(at, make())];
  }
}

/** Each gives the description of a value, or throws. */
export async function blowUps(definition, sizes) {
  // Such a node reads or writes a file, or logs.
  if (definition.inputs.length === 0 || definition.group === "files" || definition.name === "PRINT")
    return [];
  const given = await exampleArguments(definition);
  return given.flatMap((argument, bracket) =>
    Array.from(changes(argument, sizes), ([label, make]) => ({
      title: `${definition.name}, bracket ${bracket + 1}: ${label}`,
      run() {
        const changed = given.with(bracket, make());
        return settle(() => describe(changed.reduce((f, each) => f(each), definition.value)));
      },
    })),
  );
}
