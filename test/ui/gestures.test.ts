// Random gestures in the editor's own state. SEED and RUNS choose other and more sessions.
import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { needsIn } from "../../src/graph/copy.ts";
import { isWaiting, nodesIn } from "../../src/graph/document.ts";
import { fillingOf } from "../../src/graph/edits.ts";
import { undo } from "../../src/graph/history.ts";
import { resultNode } from "../../src/graph/parameters.ts";
import { rowsOf } from "../../src/graph/rows.ts";
import { toProgram } from "../../src/graph/to-program.ts";
import { describe as describeValue } from "../../src/index.ts";
import { near } from "../nodes/plasm.ts";
import { outcome, routes } from "../routes.ts";
import { randomGesture, textOf } from "./gestures.ts";
import { openTab } from "./tab.ts";

const [SEED, RUNS, GESTURES] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 12), 60];

/** A die from a linear congruential generator. */
function dice(seed) {
  let state = Math.imul(seed, 2654435761);
  return (sides) => Math.floor((((state = Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * sides);
}

function roughly(value) {
  if (Array.isArray(value)) return value.map(roughly);
  return value?.type === "geometry"
    ? { ...value, box: near(value.box, 6), measure: near(value.measure, 6) }
    : value;
}

function valueIn({ engine }, id) {
  const state = engine.state(id);
  return state.status === "value" ? describeValue(state.value) : "error";
}

/** The Outputs or, while there are none, the nodes that feed no other. */
function resultsOf(graph) {
  const all = nodesIn(graph, undefined);
  const used = new Set(Object.keys(graph.nodes).flatMap(needsIn(graph)));
  const outputs = all.filter(([, { type }]) => type === "output");
  return (outputs.length > 0 ? outputs : all.filter(([id]) => !used.has(id))).map(([id]) => id);
}

/** The node for which a graph has no program, if any. */
function faultOf(graph) {
  try {
    return void toProgram(graph, catalogue);
  } catch (error) {
    return error.blame.node.id;
  }
}

async function expectExportsAgree(tab) {
  const { graph } = tab.editor;
  const result = resultNode(graph);
  if (!result) return;
  const outputs = nodesIn(graph, undefined).flatMap(([id, { type }]) => (type === "output" ? id : []));
  // An export may be refused for any Output that has failed in the editor, and not just for the main one.
  // A function with an unwired node has no text either, but fails in the editor only once it is called.
  const hasFailed =
    [result, ...outputs].some((id) => valueIn(tab, id) === "error") || graph.nodes[faultOf(graph)]?.scope;
  for (const route of [routes.psm, routes.javascript]) {
    const exported = await outcome(route, graph);
    if (exported !== "error" || !hasFailed)
      expect(exported, textOf(graph)).toEqual(roughly(valueIn(tab, result)));
  }
}

/** The number or the like that a wire carried from a slider, past references and reroutes. */
function heldBy({ nodes }, id) {
  const { type, value, node, inputs } = nodes[id];
  const from = type === "reference" ? node : type === "reroute" && inputs?.value?.from;
  return from ? heldBy({ nodes }, from) : value;
}

/** Each input that the user did not aim at is as it was, holds what its wire carried, or waits and is named. */
function expectNoUnseenValue(before, { editor }, aimed) {
  const notices = editor.notices.shown$.value
    .flatMap(({ text, details = [] }) => [text, ...details])
    .join("\n");
  for (const [id, node] of Object.entries(editor.graph.nodes)) {
    const old = before.nodes[id];
    if (!old || old === node) continue;
    for (const { port, index, label, filling: was } of rowsOf(before, old, catalogue)) {
      const isAimed = aimed.some((slot) => slot.node === id && slot.port === port);
      const isGone = node.type === "call" && !(port in editor.graph.nodes);
      if (isAimed || isGone) continue;
      const now = fillingOf(node, { port, index });
      if (!was?.from) expect(now).toEqual(was);
      else if (!now?.from) {
        if (!isWaiting(now))
          expect(now).toEqual({ ...was, from: undefined, value: heldBy(before, was.from) ?? "no value" });
        expect(notices).toContain(`› ${label}`);
      }
    }
  }
}

/** A fork gives the whole history another name. */
const nameless = (graph) => ({ ...graph, name: "" });

function expectUndoReachesFirst({ editor, first }) {
  let { history } = editor.state;
  while (history.past.length > 0) history = undo(history);
  expect(nameless(history.present)).toEqual(nameless(first));
}

/** Opens a tab's graph anew, and holds that it is whole. */
async function reopened(tab) {
  await tab.workspace.settled();
  const next = await openTab(tab.workspace.id);
  expect(next.editor.notices.shown$.value).toEqual([]);
  return next;
}

async function play(seed, log) {
  const roll = dice(seed);
  const tabs = [await openTab()];
  /** The tabs whose graph another tab has saved over since. */
  const stale = new Set();
  for (let step = 0; step < GESTURES; step++) {
    const at = roll(4) === 0 ? roll(tabs.length) : 0;
    const [tab, before] = [tabs[at], tabs[at].editor.graph];
    if (roll(15) === 0 && !stale.has(tab)) {
      const into = roll(2) ? at : 1;
      log.push(into === at ? "reload" : "open a second tab");
      tabs[into] = await reopened(tab);
      expect(tabs[into].editor.graph).toEqual(before);
      await expectExportsAgree(tabs[into]);
      continue;
    }
    const values = resultsOf(before).map((id) => [id, valueIn(tab, id)]);
    const hadFailed = nodesIn(before, undefined).some(([id]) => valueIn(tab, id) === "error");
    const { name, aimed } = await randomGesture(tab, roll);
    log.push(name);
    if (tabs.length > 1 && tab.editor.graph !== before) {
      await tab.workspace.settled();
      stale.delete(tab);
      for (const other of tabs)
        if (other !== tab && other.workspace.id === tab.workspace.id) stale.add(other);
    }
    await tab.ready();
    await expectExportsAgree(tab);
    if (aimed !== "all") expectNoUnseenValue(before, tab, aimed);
    // A function gives its results together, so one that fails takes the others with it.
    if (name === "collapse" && !hadFailed)
      for (const [id, value] of values) expect(valueIn(tab, id)).toEqual(roughly(value));
    expectUndoReachesFirst(tab);
  }
  for (const tab of tabs) {
    if (!stale.has(tab)) expect((await reopened(tab)).editor.graph).toEqual(tab.editor.graph);
  }
  const [{ editor, first }] = tabs;
  while (editor.state.history.past.length > 0) editor.undo();
  expect(nameless(editor.graph)).toEqual(nameless(first));
}

it.each(Array.from({ length: RUNS }, (_, run) => SEED + run))(
  "after each random gesture the exports agree, no input changes unseen, and all can be undone (seed %i)",
  async (seed) => {
    const log = [];
    await play(seed, log).catch((error) => {
      error.message += `\nafter ${log.length} gestures, the last of them: ${log.slice(-6).join(", ")}`;
      throw error;
    });
  },
);
