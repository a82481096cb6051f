import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { roundedOut } from "../../nodes/initial-from-box.ts";
import { Engine } from "../../src/engine/engine.ts";
import { previewOf } from "../../src/engine/preview.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { graphOf, operation, output } from "../routes.ts";

async function drawn(nodes, selection = []) {
  const engine = new Engine(catalogue);
  engine.update(graphOf(nodes));
  await engine.run();
  return previewOf(engine.graph, { selection }, (id) => engine.state(id));
}

const side = { type: "number", value: 2 };
const cube = operation("CUBE", { side: "side" });
const of = (code, from) => ({ type: "formula", code, inputs: { x: { from } } });

describe("what is drawn", () => {
  it("is the shape behind any chain of measures, selected or not", async () => {
    const nodes = {
      side,
      cube,
      volume: of("VOLUME:x", "cube"),
      cost: of("2 * x", "volume"),
      out: output("cost"),
    };
    for (const selection of [[], ["volume"], ["side"]])
      expect((await drawn(nodes, selection)).nodes).toEqual(["cube"]);
  });

  it("is the Output of a shape, though a measure has the first Output", async () => {
    const nodes = {
      side,
      cube,
      volume: of("VOLUME:x", "cube"),
      first: output("volume"),
      moved: of("T:1:5:x", "cube"),
    };
    expect((await drawn(nodes)).nodes).toEqual(["moved"]);
    expect(
      (await drawn({ ...nodes, second: { type: "output", inputs: { value: { from: "cube" } } } })).nodes,
    ).toEqual(["second"]);
  });

  it("keeps the shape beside points that were measured on it", async () => {
    const nodes = { side, cube, corners: of("S1:(UKPOL:x)", "cube") };
    expect((await drawn(nodes)).nodes).toEqual(["corners", "cube"]);
    expect(await drawn(nodes, ["corners"])).toMatchObject({ nodes: ["corners"], ghosts: ["cube"] });
  });

  it("leaves a hidden shape hidden", async () => {
    expect(
      (await drawn({ side, cube: { ...cube, preview: "hidden" }, volume: of("VOLUME:x", "cube") })).nodes,
    ).toEqual([]);
  });
});

describe("an open function", () => {
  const text =
    "DEF f (x) = half WHERE half = 1 / x END; DEF a = f:2; DEF b = f:4; DEF c = AA:f:<8, 5>; <a, b, c>";

  async function halfIn(code, caller?) {
    const graph = graphFromText(code, "", catalogue);
    const idOf = (label) =>
      Object.entries({ ...graph.nodes, ...graph.functions }).find(([, each]) => each.label === label)[0];
    const engine = new Engine(catalogue);
    engine.update(graph);
    await engine.run();
    engine.update(graph, { scope: idOf("f"), callers: caller && { [idOf("f")]: idOf(caller) } });
    await engine.run();
    return { state: engine.state(idOf("half")), shown: engine.callsOf(idOf("f")).shown };
  }

  it("shows the preferred call, and the first of a node that makes several", async () => {
    expect((await halfIn(text)).state.value).toBe(1 / 2);
    expect(await halfIn(text, "b")).toMatchObject({ state: { value: 1 / 4 }, shown: { isRepeated: false } });
    expect(await halfIn(text, "c")).toMatchObject({ state: { value: 1 / 8 }, shown: { isRepeated: true } });
  });

  it("shows a call that failed, unless another is preferred", async () => {
    const failing = text.replace("f:4", "f:0");
    expect((await halfIn(failing)).state.status).toBe("error");
    expect((await halfIn(failing, "a")).state.value).toBe(1 / 2);
  });
});

it("rounds a box outward, by at most 2% of its size, at any scale and offset", () => {
  for (let step = 0; step < 2000; step++) {
    const size = 1.37 ** ((step % 80) - 30);
    const min = [636_800.25, -0.3, 0.07].map((x) => x + (step % 7) * size * 0.1);
    const box = { min, max: min.map((x) => x + size) };
    const rounded = roundedOut(box);
    for (const axis of [0, 1, 2])
      for (const margin of [box.min[axis] - rounded.min[axis], rounded.max[axis] - box.max[axis]])
        expect(margin >= 0 && margin <= 0.0201 * size).toBe(true);
  }
});
