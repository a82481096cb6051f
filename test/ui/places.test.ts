import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { nameOf } from "../../src/graph/ports.ts";
import { TARGETS } from "../../src/program/print/targets.ts";
import { nodeAt, printWithPlaces } from "../../src/ui/code/places.ts";

const graph = graphFromText(
  `DEF legHeight = 2; % slider 1..3 %
   DEF post (side) = T:1:side:tall WHERE tall = CUBOID:<side, side, legHeight> END;
   DEF parts = STRUCT:<post:0.123456789, post:0.223456789, post:0.323456789, post:0.423456789, post:0.523456789, SIMPLEX:3>;
   R:<1,2>:1:parts`,
  "",
  catalogue,
);

describe.each(Object.keys(TARGETS))("in %s", (target) => {
  it("each word leads to its node, and a node to its words", async () => {
    const { text, places } = await printWithPlaces(graph, target, catalogue);
    const found = (word) => {
      const id = nodeAt(places, text.search(word) + 1);
      return graph.functions[id]?.label ?? nameOf(graph, graph.nodes[id], catalogue);
    };
    expect(found(/leg_?height/i)).toBe("legHeight");
    expect(found(/CUBOID[(:][[<]side/)).toBe("tall");
    expect(found(/SIMPLEX[(:]3/)).toBe("Simplex");
    expect(found(/R[(:][[<]1/)).toBe("Rotate");
    const { from, to } = places.find(({ id }) => graph.nodes[id]?.label === "parts");
    expect(text.slice(from, to)).toMatch(/^(DEF |const )?parts = STRUCT[^=]*SIMPLEX[^=]*[>)];?$/);
  });
});
