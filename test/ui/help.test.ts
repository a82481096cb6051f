import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { evaluate } from "../../src/index.ts";
import { BUILT_IN } from "../../src/ui/help.ts";

it.each(Object.entries(BUILT_IN).filter(([, help]) => "example" in help))(
  "has an example for %s that runs, and whose graph has such a node",
  async (type, { example }) => {
    await expect(evaluate(example)).resolves.toBeDefined();
    // A written IF stays an operation.
    if (type === "choice") return;
    expect(Object.values(graphFromText(example, "", catalogue).nodes).map((node) => node.type)).toContain(
      type,
    );
  },
);
