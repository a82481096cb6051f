import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { interpret } from "../../src/program/interpret.ts";

const outcome = (compute) => {
  try {
    return compute();
  } catch (error) {
    return error.message;
  }
};

it("applies an operation on one number as its library function does, errors included", () => {
  const numeric = catalogue.definitions.filter(({ onNumber }) => onNumber);
  expect(numeric.map(({ name }) => name)).toContain("COS");
  for (const { name, value: f } of numeric) {
    for (const value of [0, -0, 0.5, -1, 2, 1e308, "two", true]) {
      const call = { kind: "apply", callee: { kind: "library", name }, argument: { kind: "literal", value } };
      expect(
        outcome(() => interpret(call, catalogue)),
        `${name}:${value}`,
      ).toEqual(outcome(() => f(value)));
    }
  }
});
