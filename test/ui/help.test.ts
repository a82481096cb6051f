import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { evaluate } from "../../src/index.ts";
import { BUILT_IN } from "../../src/ui/base/built-in-help.ts";
import { exampleGraph } from "../../src/ui/learning/example-graph.ts";

it.each(Object.entries(BUILT_IN).filter(([type]) => type !== "unknown"))(
  "has an example for %s that runs, and whose graph has such a node",
  async (type, help) => {
    await expect(evaluate(help.example)).resolves.toBeDefined();
    // A written IF stays an operation.
    if (type === "choice") return;
    expect(
      Object.values((await exampleGraph(help, catalogue, type)).nodes).map((node) => node.type),
    ).toContain(type);
  },
);
