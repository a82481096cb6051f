import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { Engine } from "../../src/engine/engine.ts";
import { fingerprint, fingerprintOf } from "../../src/engine/fingerprint.ts";
import { EngineHost } from "../../src/engine/host.ts";
import { patchBetween } from "../../src/engine/patch.ts";
import { CACHE_BUDGET } from "../../src/engine/result-cache.ts";
import { memorySource } from "../../src/formats/io/bytes.ts";
import { setFileHost } from "../../src/formats/io/file-host.ts";
import { Solid } from "../../src/geometry/mesh/solid.ts";
import { emptyGraph } from "../../src/graph/document.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { literal } from "../../src/program/expression.ts";

// Each PRINT that runs is one computation.
let printed;
beforeEach(() => void (printed = vi.spyOn(console, "error").mockImplementation(() => {})));
afterEach(() => vi.restoreAllMocks());

const idOf = (graph, label) =>
  Object.entries({ ...graph.nodes, ...graph.functions }).find(([, each]) => each.label === label)[0];

function withValues(graph, values) {
  const nodes = Object.entries(graph.nodes).map(([id, node]) => [
    id,
    node.type === "slider" && node.label in values ? { ...node, value: values[node.label] } : node,
  ]);
  return { ...graph, nodes: Object.fromEntries(nodes) };
}

function opened(text, budget = CACHE_BUDGET) {
  const graph = graphFromText(text, "Case", catalogue);
  const engine = new Engine(catalogue, budget);
  /** Gives the number of computations. */
  async function show(next, focus?) {
    printed.mockClear();
    engine.update(next, focus);
    await engine.run();
    return printed.mock.calls.length;
  }
  const set = (values, focus?) => show(withValues(graph, values), focus);
  async function counts(values) {
    const all = [];
    for (const a of values) all.push(await set({ a }));
    return all;
  }
  return { graph, engine, show, set, counts, state: (label) => engine.state(idOf(engine.graph, label)) };
}

const SLIDERS = "DEF a = 1; % slider 0..1000 step 1 %\nDEF b = 1; % slider 0..1000 step 1 %\n";

describe("recent results", () => {
  it("computes nothing when a slider goes back, and gives the very same shape", async () => {
    const { set, counts, state } = opened(`${SLIDERS} DEF cut = CUBE:9 - BALL:(PRINT:a):<6,8>; cut`);
    await set({ a: 1 });
    const first = state("cut").value;
    expect(await counts([2, 3, 2, 3, 3, 1])).toEqual([1, 1, 0, 0, 0, 0]);
    expect(state("cut").value).toBe(first);
  });

  it("computes only what is new in a mix of values seen before", async () => {
    const { set, state } = opened(`${SLIDERS} DEF x = PRINT:a; DEF y = PRINT:b; DEF z = PRINT:(x - y); z`);
    expect([await set({}), await set({ a: 5, b: 7 }), await set({ a: 5, b: 1 })]).toEqual([3, 3, 1]);
    expect(state("z").value).toBe(4);
  });

  it("brings back a deleted node without computing it", async () => {
    const { graph, show, state } = opened("DEF x = PRINT:(CUBE:2); DEF y = VOLUME:x; y");
    expect([await show(graph), await show(emptyGraph("")), await show(graph)]).toEqual([1, 0, 0]);
    expect(state("y").value).toBe(8);
  });

  it("keeps a result's warnings, also one that was found later", async () => {
    const { graph, engine, set, state } = opened(`${SLIDERS} DEF s = SECTION:<0,0,1,-:a>:(CUBE:2); s`);
    await set({ a: 5 });
    await set({ a: 1 });
    expect(state("s").warning).toBeUndefined();
    engine.annotate(idOf(graph, "s"), { ...state("s"), warning: "found later" });
    await set({ a: 5 });
    expect(state("s").warning).toMatch(/misses/);
    await set({ a: 1 });
    expect(state("s").warning).toBe("found later");
  });

  it("gives the branch that a choice took its value again", async () => {
    const { counts, state } = opened(
      `${SLIDERS} DEF up = PRINT:(a + 1); DEF down = PRINT:(a - 1); DEF y = IF:<ID, _then, _else>:(GT:5:a) WHERE _then (i) = up, _else (i) = down END; y`,
    );
    expect(await counts([9, 1, 9])).toEqual([1, 1, 0]);
    expect([state("up").value, state("down").status]).toEqual([10, "idle"]);
  });

  it("follows an edit inside a function, and its undoing", async () => {
    const text = (factor) => `${SLIDERS} DEF f (x) = PRINT:(x * ${factor}); DEF y = f:a; y`;
    const { graph, show, state } = opened(text(2));
    await show(graph);
    expect([await show(graphFromText(text(3), "Case", catalogue)), state("y").value]).toEqual([1, 3]);
    expect([await show(graph), state("y").value]).toEqual([0, 2]);
  });

  it("keeps the values inside an open function too", async () => {
    const { graph, set, state } = opened(
      `${SLIDERS} DEF f (x) = inner + 1 WHERE inner = PRINT:(x * 2) END; DEF y = f:a; y`,
    );
    const focus = { scope: idOf(graph, "f") };
    await set({ a: 3 }, focus);
    await set({ a: 4 }, focus);
    expect([await set({ a: 3 }, focus), state("inner").value]).toEqual([0, 6]);
  });

  it("agrees with arithmetic along a random walk, through recursion and closures", async () => {
    const { set, state } = opened(
      `${SLIDERS} DEF sum (n) = IF:<LE:0, K:b, + ~ [ID, sum ~ - ~ [ID, K:1]]>:n;
       DEF scaled (x) = times WHERE factor = x * b, times = * ~ [ID, K:factor] END;
       DEF g = scaled:2; DEF y = g:(sum:a); y`,
      { bytes: 30_000, changes: 6 },
    );
    for (let step = 0, seed = 7; step < 300; step++) {
      seed = (seed * 48271) % 2147483647;
      const [a, b] = [seed % 4, 1 + ((seed >> 8) % 3)];
      await set({ a, b });
      expect(state("y").error ?? state("y").value).toBe(2 * b * (b + (a * (a + 1)) / 2));
    }
  });

  it("forgets a result after so many changes", async () => {
    const { counts } = opened(`${SLIDERS} PRINT:a`, { bytes: 1e9, changes: 3 });
    expect(await counts([1, 2, 3, 1, 4, 5, 2])).toEqual([1, 1, 1, 0, 1, 1, 1]);
  });

  it("drops the oldest results to stay within its bytes", async () => {
    // 100,000 numbers take at least 800 kB.
    const { counts } = opened(`${SLIDERS} INTSTO:(100000 + PRINT:a)`, { bytes: 3e6, changes: 200 });
    expect(await counts([1, 2, 3, 4, 5, 4, 1])).toEqual([1, 1, 1, 1, 1, 0, 1]);
  });

  it("does not charge a result for the large part that it shares", async () => {
    const { counts } = opened(`${SLIDERS} DEF big = BALL:1:<60,120>; T:1:(PRINT:a):big`, {
      bytes: 100_000,
      changes: 200,
    });
    expect(await counts([1, 2, 3, 4, 1])).toEqual([1, 1, 1, 1, 0]);
  });

  it("tells apart what JSON does not, and texts that differ little", () => {
    const values = [0, -0, "0", Infinity, -Infinity, "Infinity", ["0"]];
    expect(new Set(values.map((value) => fingerprintOf(literal(value)))).size).toBe(values.length);
    const quarters = Array.from({ length: 2000 }, (_, at) => fingerprint(`x${at}`).match(/../gs));
    expect(new Set(quarters.flat()).size).toBe(8000);
  });
});

describe("recent results in the editor's worker", () => {
  function hosted(text, files?) {
    const graph = graphFromText(text, "Case", catalogue);
    let [last, finish] = [emptyGraph(""), undefined];
    const reports = new Map();
    const post = (reply) => {
      if (reply.type === "reports") for (const entry of reply.reports) reports.set(...entry);
      else finish(reply);
    };
    const host = new EngineHost(catalogue, post, files);
    function set(values, next = withValues(graph, values)) {
      host.receive({
        type: "run",
        patch: patchBetween(last, next),
        view: { selection: [] },
        invalidated: [],
      });
      last = next;
      return new Promise((resolve) => (finish = resolve));
    }
    return { set, summary: (label) => reports.get(idOf(graph, label)).summary };
  }

  it("draws an earlier shape without working out its outline again", async () => {
    const { set } = hosted(`${SLIDERS} CUBE:9 - BALL:a:<6,8>`);
    const outlined = vi.spyOn(Solid.prototype, "outline");
    const [first, , again] = [await set({ a: 1 }), await set({ a: 2 }), await set({ a: 1 })];
    expect(outlined).toHaveBeenCalledTimes(2);
    expect(again.scene.meshes[0].positions).toEqual(first.scene.meshes[0].positions);
  });

  it("reads a file again once it has changed, for a slider's earlier value too", async () => {
    let [length, linked] = [1, 1];
    const bytes = () => memorySource(new TextEncoder().encode(`v 0 0 0\nv ${length} 0 0\nl 1 2\n`));
    setFileHost({ open: () => ({ kind: "file", version: `line ${length}`, bytes: bytes() }) });
    const link = () => linked !== (linked = length);
    const { set, summary } = hosted(`${SLIDERS} DEF y = a * MEASURE:(LOADOBJ:'line.obj'); y`, { link });
    await set({ a: 2 });
    await set({ a: 3 });
    length = 10;
    await set({ a: 3 });
    expect(summary("y")).toBe("30");
    await set({ a: 2 });
    expect(summary("y")).toBe("20");

    length = 7;
    await set({}, emptyGraph(""));
    await set({ a: 2 });
    expect(summary("y"), "the file changed while the graph was empty").toBe("14");
  });
});
