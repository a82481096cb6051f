import fc from "fast-check";
import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { apply, library, literal, sequence, variable } from "../../src/program/expression.ts";
import { parse } from "../../src/program/parse.ts";
import { printPsm } from "../../src/program/print/psm.ts";
import { SYMBOLS } from "../../src/program/tokens.ts";

const NAMES = [...Object.values(SYMBOLS), "CONS", "SEL", "SKELETON", "SIN", "R", "PI"];

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { depthSize: "small", maxDepth: 5 },
    fc.oneof(
      fc.integer({ min: -2, max: 3 }).map(literal),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => literal(number + 0)),
      fc.boolean().map(literal),
      fc.string({ unit: fc.constantFrom("a", "'", "’", "%", "\\", "\n", "\r", "\0", " ", "é") }).map(literal),
      fc.constantFrom(...NAMES).map(library),
      fc.constantFrom("x", "r").map(variable),
    ),
    fc.array(tie("expression"), { maxLength: 3 }).map(sequence),
    fc.tuple(tie("expression"), tie("expression")).map(([callee, argument]) => apply(callee, argument)),
    fc
      .tuple(fc.constantFrom(...NAMES), fc.array(tie("expression"), { minLength: 1, maxLength: 3 }))
      .map(([name, operands]) => apply(library(name), sequence(operands))),
    fc.record({
      kind: fc.constant("choice"),
      test: tie("expression"),
      yes: tie("expression"),
      no: tie("expression"),
    }),
  ),
}));

/** A tree without origins, and with each id cut back to the name that it was made from. */
const bare = (tree) =>
  JSON.parse(
    JSON.stringify(tree, (key, value) =>
      key === "origin" ? undefined : key === "id" ? value.split("#")[0] : value,
    ),
  );

it("writes a nameless function under a name that starts with _, and reads one marked inline the same", () => {
  const marked =
    "DEF f (n) = IF:<ID, yes, no>:n WHERE yes (x) = 1, % inline %\n no (x) = 2 % inline %\n END; f";
  const { program } = parse(marked, catalogue);
  expect(program.definitions[0].value.body.kind).toBe("choice");
  expect(printPsm(program, catalogue)).toContain(
    "DEF f (n) = IF:<ID, _then, _else>:n\nWHERE\n  _then (_) = 1,\n  _else (_) = 2\nEND;",
  );
});

it("parses what it prints as the same program", () => {
  fc.assert(
    fc.property(expression, expression, (body, result) => {
      const binder = (name) => ({ id: name, label: name });
      const definitions = [
        {
          ...binder("x"),
          value: literal(1),
          role: { kind: "parameter", range: { min: -1e-7, max: 1e21, step: 0.5 } },
        },
        { ...binder("r"), value: result, role: { kind: "output" }, comment: "5% of\nthis" },
        {
          ...binder("f"),
          value: { kind: "function", parameters: [{ ...binder("y"), check: library("ISINT") }], body },
        },
      ];
      const program = {
        comment: "Heading",
        definitions,
        statements: [{ value: body }],
        result: { value: result },
      };
      expect(bare(parse(printPsm(program, catalogue), catalogue).program)).toEqual(bare(program));
    }),
    { seed: Number(process.env.SEED ?? 3), numRuns: Number(process.env.RUNS ?? 600) },
  );
});
