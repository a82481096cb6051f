// What a user does in the editor, through the actions that the canvas and the panels call.
import { expect } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { PlasmError } from "../../src/fl/error.ts";
import { nodesIn } from "../../src/graph/document.ts";
import { rowsOf } from "../../src/graph/rows.ts";
import { applyCode } from "../../src/ui/actions/code.ts";
import { copySelection, duplicateSelection, paste } from "../../src/ui/actions/clipboard.ts";
import { collapseSelection, deleteFunction } from "../../src/ui/actions/functions.ts";
import { groupSelection } from "../../src/ui/actions/groups.ts";
import { deleteNodes, rename } from "../../src/ui/actions/nodes.ts";
import { connect, setInline, toggleItems } from "../../src/ui/actions/slots.ts";
import { addReroute, toggleBypass } from "../../src/ui/actions/splicing.ts";
import { typeInto } from "../../src/ui/actions/typing.ts";
import { Question } from "../../src/ui/typed-text/question.ts";
import { entriesFor, spelledEntries } from "../../src/ui/palette/entries.ts";
import {
  expectApplyMeans,
  expectOneValueChanged,
  withNumberChanged,
  withWordCopied,
} from "../graph/text-edits.ts";
import { psmOf } from "../routes.ts";
import { shortTitle } from "../../src/program/node-title.ts";

const SHAPES = ["Cuboid", "Cube", "Simplex"];
const OF_SHAPES = [
  "Translate",
  "Scale",
  "Rotate",
  "Assemble",
  "Assemble",
  "Difference",
  "Volume",
  "Array in a row",
  "Cut an opening",
  "Output",
];
const OTHERS = ["Slider", "Number", "List", "Choice", "Sum", "Sine", "Apply to all", "Input", "New function"];
const SPELLED = ["width = 1 < 2 < 5", "0.5", "2 * x + 1", "width / 2"];
const TYPED = ["2", "0.25", "PI / 4", "width", "depth / 2", "1, 2, 3", "1, width, 2", "0, 0, depth + 1"];
const NAMES = ["volume", "seat height", "top", "cube", "a"];

/** Whether the editor refused what was asked, or asked back. */
const isRefusal = (error) => error instanceof PlasmError || error instanceof Question;

/** The text of a graph; undefined while it has none. */
export function textOf(graph) {
  try {
    return psmOf(graph);
  } catch (error) {
    if (error instanceof PlasmError) return undefined;
    throw error;
  }
}

/**
 * Makes one random gesture in a tab. Gives its name, and `aimed`: the inputs that the user changed on purpose, or
 * "all" where another check holds the result.
 */
export async function randomGesture(tab, roll) {
  const { editor } = tab;
  const { graph, scope } = editor;
  const oneOf = (items) => items[roll(items.length)];
  const ids = nodesIn(graph, scope).map(([id]) => id);
  const giving = (kind) => ids.filter((id) => tab.evaluation.latest(id).kind === kind);
  const slots = (wanted = () => true) =>
    ids.flatMap((node) =>
      rowsOf(graph, graph.nodes[node], catalogue)
        .filter(wanted)
        .map(({ port, index }) => ({ node, port, index })),
    );
  const wired = slots(({ filling }) => filling?.from);
  const waiting = slots(({ filling }) => filling?.waiting !== undefined);
  const at = [roll(20) * 100, roll(20) * 100];
  const add = (title, wire?) =>
    entriesFor(tab, { at, wire })
      .find((each) => shortTitle(each.title) === title)
      ?.run();
  const select = (most) => editor.select(Array.from({ length: 1 + roll(most) }, () => oneOf(ids)));
  /** A gesture on one input, if there is one. */
  const on = (some, act) => () => {
    const slot = oneOf(some);
    if (slot) act(slot);
    return slot && [slot];
  };
  const wire = (slot) => {
    const { type } = rowsOf(graph, graph.nodes[slot.node], catalogue).find(({ port }) => port === slot.port);
    const asked = editor.requests$.subscribe(({ sections }) => sections && oneOf(sections.flat()).run());
    connect(tab, oneOf(giving(oneOf(type.kinds))) ?? oneOf(ids), slot);
    asked.unsubscribe();
  };

  const gestures = {
    "add a shape": [3, () => void add(oneOf(SHAPES))],
    "add after a shape": [
      8,
      async () => void (await add(oneOf(OF_SHAPES), { from: oneOf(giving("shape")) ?? oneOf(ids) })),
    ],
    "add another": [2, () => void add(oneOf(OTHERS))],
    "spell a node": [1, () => void spelledEntries(tab, { at }, oneOf(SPELLED))[0]?.run()],
    wire: [
      5,
      on(
        slots(({ filling }) => !filling || roll(4) === 0),
        wire,
      ),
    ],
    "wire a waiting input": [waiting.length && 8, on(waiting, wire)],
    "open a waiting input": [waiting.length && 3, on(waiting, (slot) => setInline(tab, slot, undefined))],
    type: [
      7,
      on(
        slots(({ filling, type }) => !filling?.from && !type.kinds.includes("shape")),
        (slot) => typeInto(tab, slot, oneOf(TYPED)),
      ),
    ],
    unwire: [1, on(wired, (slot) => editor.edit({ type: "disconnect", slot }))],
    each: [
      1,
      on(
        slots(({ filling }) => Array.isArray(filling?.value)),
        (slot) => toggleItems(tab, slot),
      ),
    ],
    reroute: [1, on(wired, (slot) => addReroute(tab, slot, at))],
    name: [2, () => rename(tab, oneOf(ids), oneOf(NAMES))],
    group: [1, () => (select(3), groupSelection(editor))],
    bypass: [1, () => (select(1), toggleBypass(tab))],
    delete: [3, () => (select(2), deleteNodes(tab, editor.selected, roll(4) === 0))],
    "delete a function": [
      Object.keys(graph.functions).length > 1 ? 1 : 0,
      () => deleteFunction(tab, oneOf(Object.keys(graph.functions))),
    ],
    duplicate: [1, () => (select(2), duplicateSelection(tab))],
    paste: [1, () => (select(2), paste(tab, copySelection(tab)))],
    collapse: [2, () => (select(3), collapseSelection(tab), "all")],
    enter: [2, () => editor.enter(roll(2) ? oneOf(Object.keys(graph.functions)) : undefined)],
    apply: [
      6,
      async () => {
        const text = textOf(graph);
        if (text === undefined) return undefined;
        for (let turn = 0; turn < 4; turn++)
          await expectApplyMeans(graph, withWordCopied(text, roll(1000), roll(1000)));
        await applyCode(tab, text);
        expect(editor.graph).toEqual(graph);
        const edited = withNumberChanged(text, roll(1000));
        if (edited) await applyCode(tab, edited);
        if (edited) expectOneValueChanged(graph, editor.graph);
        return "all";
      },
    ],
    undo: [2, () => (editor.undo(), "all")],
    redo: [1, () => (editor.redo(), "all")],
  };
  const name =
    ids.length < 2
      ? "add a shape"
      : oneOf(Object.entries(gestures).flatMap(([key, [weight]]) => Array(weight).fill(key)));
  try {
    return { name, aimed: (await gestures[name][1]()) ?? [] };
  } catch (error) {
    if (!isRefusal(error) || name === "apply") throw error;
    expect(editor.graph, `a refused "${name}" changes nothing`).toBe(graph);
    return { name, aimed: [] };
  }
}
