import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { withDegrees, withRadians } from "../../src/ui/typed-text/angles.ts";
import { holdsNumber, stepped } from "../../src/ui/controls/scrub.ts";
import { readNumber } from "../../src/ui/typed-text/numbers.ts";

it("steps the number nearest to the caret, with no rounding error", () => {
  expect(stepped("<1, 0.2, 3>", 5, 1, "fine")).toBe("<1, 0.3, 3>");
  expect(stepped("<1, 2, -3>", 99, 5, 1)).toBe("<1, 2, 2>");
  expect(stepped("0.125", 0, -2, "fine")).toBe("0.123");
  expect(stepped("PI - 4", 6, 1, 1)).toBe("PI - 5");
  expect(stepped("7-4", 3, 1, 1)).toBe("7-5");
  expect(stepped("45°", 0, 10, 1)).toBe("55°");
  expect(["S1", "'room 2'", "RED"].some(holdsNumber)).toBe(false);
});

it("reads degrees, and shows them again", () => {
  expect(readNumber("90°", catalogue)).toBeCloseTo(Math.PI / 2, 14);
  expect(readNumber("-22,5 deg", catalogue)).toBeCloseTo(-Math.PI / 8, 14);
  expect(readNumber("1 / 180°", catalogue)).toBeCloseTo(1 / Math.PI, 14);
  expect(withDegrees(withRadians("-22.5°"))).toBe("-22.5°");
  expect(withRadians("'45°'")).toBe("'45°'");
});
