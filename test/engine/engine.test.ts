import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { Engine } from "../../src/engine/engine.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { graphOf, operation, output, routes } from "../routes.ts";

const slider = (value) => ({ type: "slider", value, min: 0, max: 100 });
const formula = (code, inputs, rest = {}) => ({
  type: "formula",
  code,
  inputs: Object.fromEntries(Object.entries(inputs).map(([port, from]) => [port, { from }])),
  ...rest,
});
const withNodes = (graph, nodes) => ({ ...graph, nodes: { ...graph.nodes, ...nodes } });
const idOf = (graph, label) =>
  Object.entries({ ...graph.nodes, ...graph.functions }).find(([, each]) => each.label === label)[0];

/** An engine that has run, and `change`, which runs it again and lists the nodes that were computed. */
async function started(graph, focus?) {
  const engine = new Engine(catalogue);
  let computed = [];
  engine.added$.subscribe((id) =>
    engine
      .state$(id)
      .subscribe(({ status }) => status !== "computing" && status !== "idle" && computed.push(id)),
  );
  async function change(next, nextFocus = focus) {
    computed = [];
    engine.update(next, nextFocus);
    await engine.run();
    return computed;
  }
  return { engine, change, first: await change(graph) };
}

describe("the engine", () => {
  it("recomputes each node of 20 stacked diamonds once, and never on mixed inputs", async () => {
    const nodes = { join0: slider(1) };
    for (let level = 1; level <= 20; level++) {
      nodes[`left${level}`] = formula("x + 1", { x: `join${level - 1}` });
      nodes[`right${level}`] = formula("x - 1", { x: `join${level - 1}` });
      nodes[`join${level}`] = formula("a + b", { a: `left${level}`, b: `right${level}` });
    }
    const { engine, change } = await started(graphOf(nodes));
    const seen = [];
    engine.state$("join20").subscribe((state) => seen.push(state.value ?? state.status));
    const computed = await change(graphOf({ ...nodes, join0: slider(3) }));
    expect(computed.toSorted()).toEqual(Object.keys(nodes).toSorted());
    expect(seen).toEqual([2 ** 20, "computing", 3 * 2 ** 20]);
  });

  it.each(Object.entries(routes))("evaluates a chain of 5,000 nodes by the %s", async (_, route) => {
    const nodes = { n0: slider(0) };
    for (let index = 1; index <= 5000; index++) nodes[`n${index}`] = formula("x + 1", { x: `n${index - 1}` });
    expect(await route(graphOf(nodes))).toBe(5000);
  });

  it("recomputes only what is downstream, and nothing for a new label or position", async () => {
    const graph = graphOf({
      a: slider(1),
      b: slider(2),
      c: formula("2 * x", { x: "a" }),
      d: formula("x + y", { x: "b", y: "c" }),
    });
    const { change } = await started(graph);
    const moved = withNodes(graph, { b: slider(5) });
    expect(await change(moved)).toEqual(["b", "d"]);
    expect(
      await change({ ...withNodes(moved, { a: { ...slider(1), label: "width" } }), layout: { a: [5, 5] } }),
    ).toEqual([]);
  });

  it("keeps an error with its node, points downstream nodes to it, and goes on with other branches", async () => {
    const graph = graphOf({
      a: slider(0),
      bad: formula("1 / x", { x: "a" }),
      cube: operation("CUBE", { side: "bad" }),
      out: output("cube"),
      good: formula("x + 1", { x: "a" }),
    });
    const { engine, change } = await started(graph);
    expect(engine.errors()).toEqual(["bad"]);
    expect(engine.state("out")).toMatchObject({ status: "blocked", cause: "bad" });
    expect(engine.state("good").value).toBe(1);
    await change(withNodes(graph, { a: slider(2) }));
    expect(engine.errors()).toEqual([]);
    expect(engine.state("out").status).toBe("value");
  });

  it("evaluates only the branch that a choice takes", async () => {
    const graph = graphOf({
      test: { type: "toggle", value: true },
      yes: formula("1 + 1", {}),
      deep: formula("1 / 0", {}),
      no: formula("x", { x: "deep" }),
      choice: {
        type: "choice",
        inputs: { test: { from: "test" }, yes: { from: "yes" }, no: { from: "no" } },
      },
    });
    const { engine, change, first } = await started(graph);
    expect(first).toEqual(["test", "yes", "choice"]);
    expect(engine.state("deep").status).toBe("idle");
    await change(withNodes(graph, { test: { type: "toggle", value: false } }));
    expect(engine.state("choice")).toMatchObject({ status: "blocked", cause: "deep" });
  });

  it("follows a change to what a function refers to, and a change inside it", async () => {
    const graph = graphFromText("DEF k = 2; DEF f (x) = k * x; DEF y = f:5; DEF z = 1; y", "", catalogue);
    const { engine, change } = await started(graph);
    const [k, y] = ["k", "y"].map((label) => idOf(graph, label));
    const tripled = withNodes(graph, { [k]: { ...graph.nodes[k], value: 3 } });
    expect(await change(tripled)).not.toContain(idOf(graph, "z"));
    expect(engine.state(y).value).toBe(15);
    const [id, product] = Object.entries(graph.nodes).find(([, node]) => node.type === "formula");
    await change(withNodes(tripled, { [id]: { ...product, code: "k + x" } }));
    expect(engine.state(y).value).toBe(8);
  });

  it("shows the nodes of an open function in its first call, and follows that call", async () => {
    const text =
      "DEF n = 3; DEF f (m) = IF:<ISZERO, K:0, g>:m WHERE twice = 2 * m, g (i) = f:(i - 1) END; f:n";
    const graph = graphFromText(text, "", catalogue);
    const { engine, change } = await started(graph, { scope: idOf(graph, "f") });
    expect(engine.state(idOf(graph, "twice")).value).toBe(6);
    const other = withNodes(graph, { [idOf(graph, "n")]: { type: "number", value: 5 } });
    await change(other);
    expect(engine.state(idOf(graph, "twice")).value).toBe(10);
    await change(other, { scope: idOf(graph, "g") });
    expect(engine.state(idOf(graph, "i")).value).toBe(5);
  });

  it("names the node inside a function that failed", async () => {
    const graph = graphFromText("DEF f (x) = half WHERE half = 1 / x END; DEF y = f:0; y", "", catalogue);
    const { engine } = await started(graph);
    expect(engine.state(idOf(graph, "y")).error.blame.node.id).toBe(idOf(graph, "half"));
  });

  it("recovers when a function that was unfinished is mended", async () => {
    const graph = graphFromText("DEF g (x) = x + 1; DEF f (x) = g:x; DEF y = f:1; y", "", catalogue);
    const [id, end] = Object.entries(graph.nodes).find(
      ([, node]) => node.type === "output" && node.scope === idOf(graph, "g"),
    );
    const { engine, change } = await started(withNodes(graph, { [id]: { ...end, inputs: {} } }));
    expect(engine.errors()).toEqual([idOf(graph, "y")]);
    await change(graph);
    expect(engine.state(idOf(graph, "y")).value).toBe(2);
  });

  it("reports a value that needs itself through a function", async () => {
    const graph = graphFromText("DEF a = f:1; DEF f (x) = a; a", "", catalogue);
    const { engine } = await started(graph);
    expect(engine.state(idOf(graph, "a")).error.message).toMatch(/a needs itself/);
  });

  it("stops between nodes, and keeps what it has computed", async () => {
    const nodes = Object.fromEntries(
      Array.from({ length: 200 }, (_, index) => [`n${index}`, formula("+:(1..100000)", {})]),
    );
    const engine = new Engine(catalogue);
    engine.update(graphOf(nodes));
    expect(await engine.run(() => engine.stop())).toBe(false);
    expect([engine.state("n0").value, engine.state("n199").status]).toEqual([5000050000, "idle"]);
  });
});
