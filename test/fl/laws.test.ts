import fc from "fast-check";
import { expect, it } from "vitest";
import * as fl from "../../nodes/library.ts";
import { near } from "../nodes/plasm.ts";

const { AA, AL, AR, CAT, COMP, CONS, DISTL, DISTR, ID, IF, INSL, INSR, K, PROD, REVERSE, SUM, TRANS } = fl;

const whole = fc.integer({ min: -20, max: 20 });
const value = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    whole,
    fc.string({ maxLength: 2 }),
    fc.array(tie("value"), { maxLength: 3 }),
  ),
})).value;
const items = fc.array(value, { maxLength: 6 });
const giving = (result) => fc.func(result).map((f) => (x) => f(x));
const [anyFunction, numberFunction, test] = [value, whole, fc.boolean()].map(giving);
const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const square = exactly(4, exactly(4, whole));

/** `sides` gives values that must all be equal. */
function law(title, inputs, sides) {
  it(title, () => {
    const holds = fc.property(...inputs, (...values) => {
      const [first, ...others] = sides(...values);
      for (const other of others) expect(first).toEqual(other);
    });
    fc.assert(holds, { seed: 1, numRuns: 60 });
  });
}

const fgh = [anyFunction, anyFunction, anyFunction];

law("composition is associative, with ID as its unit", [...fgh, value], (f, g, h, x) => [
  f(g(h(x))),
  COMP([COMP([f, g]), h])(x),
  COMP([ID, f, COMP([g, h]), ID])(x),
]);
law("[f, g] ~ h = [f ~ h, g ~ h]", [...fgh, value], (f, g, h, x) => [
  COMP([CONS([f, g]), h])(x),
  CONS([COMP([f, h]), COMP([g, h])])(x),
  COMP([fl.LIFT(ID)([f, g]), h])(x),
]);
law("AA:(f ~ g) = AA:f ~ AA:g", [anyFunction, anyFunction, items], (f, g, xs) => [
  AA(COMP([f, g]))(xs),
  COMP([AA(f), AA(g)])(xs),
]);
law("AA:f ~ [g, h] = [f ~ g, f ~ h]", [...fgh, value], (f, g, h, x) => [
  AA(f)(CONS([g, h])(x)),
  CONS([COMP([f, g]), COMP([f, h])])(x),
]);
law("K:c ~ f = K:c", [value, anyFunction, value], (c, f, x) => [c, COMP([K(c), f])(x)]);
law("composition distributes over IF on both sides", [test, ...fgh, value], (p, f, g, h, x) => [
  COMP([h, IF([p, f, g]), h])(x),
  IF([COMP([p, h]), COMP([h, f, h]), COMP([h, g, h])])(x),
  h(
    fl.CASE([
      [p, f],
      [fl.TT, g],
    ])(h(x)),
  ),
]);
law("AA and FILTER distribute over CAT", [anyFunction, test, fc.array(items)], (f, p, parts) => [
  AA(f)(fl.FILTER(p)(CAT(parts))),
  CAT(AA(COMP([AA(f), fl.FILTER(p)]))(parts)),
]);
law("the folds agree on an associative function", [fc.array(items, { minLength: 1 })], (parts) => [
  parts.flat(),
  INSL(CAT)(parts),
  INSR(CAT)(parts),
  fl.TREE(CAT)(parts),
]);
law("INSR is INSL in a mirror", [anyFunction, value, items], (f, x, xs) => [
  INSR(f)(AL([x, xs])),
  INSL(COMP([f, REVERSE]))(AR([REVERSE(xs), x])),
]);
law("CART is built from DISTL and DISTR", [items, items], (xs, ys) => [
  fl.CART([xs, ys]),
  CAT(AA(DISTL)(DISTR([xs, ys]))),
]);
law("TRANS undoes itself", [fc.array(exactly(3, value), { minLength: 1 })], (rows) => [
  rows,
  TRANS(TRANS(rows)),
]);
law("NN is CAT of N", [fc.nat(4), items], (n, xs) => [fl.NN(n)(xs), CAT(fl.N(n)(xs))]);
law("MERGE of sorted sequences sorts", [fc.array(whole), fc.array(whole)], (xs, ys) => [
  [...xs, ...ys].sort((a, b) => a - b),
  fl.MERGE(fl.ISLT)([fl.SORT(xs), fl.SORT(ys)]),
]);
law("EQ is structural equality", [value, value], (a, b) => [
  [JSON.stringify(a) === JSON.stringify(b), true],
  [fl.EQ([a, b]), fl.EQ([a, structuredClone(a)])],
]);
law("operators work point by point", [numberFunction, numberFunction, whole, value], (f, g, c, x) => [
  (f(x) + c) * g(x) - f(x) + 0,
  fl.DIFF([PROD([SUM([f, c]), g]), f])(x),
]);
law("CHOOSE makes the rows of Pascal's triangle", [fc.nat(70)], (n) => [
  fl.PASCALTRIANGLE(n).at(-1),
  AA(fl.CHOOSE)(DISTL([n, fl.FROMTO([0, n])])),
]);
law("DET is multiplicative", [square, square], (a, b) => [
  fl.DET(PROD([a, b])) / 1e6,
  near((fl.DET(a) * fl.DET(b)) / 1e6, 4),
]);
law("INV undoes a matrix", [square.filter((m) => fl.DET(m) !== 0)], (m) => [
  PROD([m, fl.INV(m)]),
  near(fl.IDNT(4), 7),
]);

it("flattens, compares and sorts nesting deeper than the call stack", () => {
  const nest = (leaf) => Array.from({ length: 50_000 }).reduce((inner) => [inner], leaf);
  const [one, two] = [nest(1), nest(2)];
  expect([fl.FLATTEN(one), fl.EQ([one, nest(1)]), fl.EQ([one, two])]).toEqual([[1], true, false]);
  expect(fl.SORT([two, one])[0] === one).toBe(true);
});
