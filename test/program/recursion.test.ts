import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { evaluate } from "../../src/index.ts";
import { routes } from "../routes.ts";

describe.each([
  ["point-free", "DEF f (n::IsInt) = IF:<C:EQ:0, K:0, K:1 + f ~ (ID - K:1)>:n"],
  ["mutual", "DEF f (n::IsInt) = IF:<C:EQ:0, K:0, g>:n; DEF g (n::IsInt) = 1 + f:(n - 1)"],
  ["through a local", "DEF f (n) = IF:<ISZERO, K:0, g>:n WHERE g (m) = 1 + r, r = f:(n - 1) END"],
  ["through CASE", "DEF f (n) = CASE:<<ISZERO, K:0>, <TT, + ~ [K:1, f ~ (ID - K:1)]>>:n"],
  ["through AA", "DEF f (n) = IF:<ISZERO, K:0, g>:n; DEF g (n) = 1 + FIRST:(AA:f:<n - 1>)"],
  ["in a local function", "DEF f (n) = up:0 WHERE up (i) = IF:<GE:n, K:0, 1 + up ~ (ID + 1)>:i END"],
  [
    "between other calls",
    "DEF one = id:1; DEF id (x) = x; DEF f (n) = IF:<ISZERO, K:0, g>:n; DEF g (n) = one + id:n + f:(n - 1) - id:n",
  ],
])("a recursion that is %s", (_, definitions) => {
  it.each(Object.entries(routes))("goes 1,000 deep by the %s", async (_name, route) => {
    expect(await route(graphFromText(`${definitions}; f:1000`, "", catalogue))).toBe(1000);
  });

  it("names the limit when exported JavaScript runs out of stack", () => {
    const graph = graphFromText(`${definitions}; f:1000000`, "", catalogue);
    expect(() => routes.javascript(graph)).toThrow(
      expect.objectContaining({ name: "PlasmError", message: expect.stringMatching(/limit.*--stack-size/) }),
    );
  });

  it("goes deeper than the stack, several times over", async () => {
    expect(await evaluate(`${definitions}; AA:f:<5000, 3, 700>`)).toEqual([5000, 3, 700]);
  });
});

it("finishes deep calls that are made from deep inside others", async () => {
  const text = `DEF count (n) = IF:<ISZERO, K:0, 1 + count ~ (ID - 1)>:n;
    DEF total (n) = IF:<ISZERO, K:0, count + total ~ (ID - 1) + count>:n;
    total:200`;
  expect(await evaluate(text)).toBe(200 * 201);
});

it("gives the place of an error at the bottom of a deep recursion", async () => {
  await expect(evaluate("DEF f (n) = f:(n - 1 + 0 *\nLN:n); f:900")).rejects.toThrow(
    /line 2, column 1: .*LN/,
  );
});
