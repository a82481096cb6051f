// All that the palette can add.
import { KINDS, type Kind } from "../../fl/value.ts";
import { needsIn } from "../../graph/copy.ts";
import { type GraphNode, nodesIn, scopeChain } from "../../graph/document.ts";
import { freeLabel } from "../../graph/labels.ts";
import { newOperation, nameOf } from "../../graph/ports.ts";
import type { NodeDefinition } from "../../program/define-node.ts";
import { reachable } from "../../program/order.ts";
import { parseLoneExpression } from "../../program/parse-items.ts";
import { addFromLibrary, newFunction } from "../actions/functions.ts";
import { addNode, type Placement } from "../actions/nodes.ts";
import { formulaFor, listFor, sliderFor, UNNAMED } from "../actions/presets.ts";
import { RECIPES } from "../actions/recipes.ts";
import { rowAt } from "../actions/wires.ts";
import { groupOf } from "../appearance.ts";
import { BUILT_IN } from "../help.ts";
import type { Editor } from "../state/editor.ts";
import type { Session } from "../state/session.ts";
import type { Choice } from "./palette.ts";

export interface Entry extends Choice {
  /** The kinds of value that each of its ports takes. */
  readonly takes: readonly (readonly Kind[])[];
  readonly gives: readonly Kind[];
}

function operationEntry(session: Session, placement: Placement, definition: NodeDefinition): Entry {
  const { title, name, aliases = [], keywords, summary, group, inputs, output } = definition;
  const { wire } = placement;
  const run = (): void => {
    let node: GraphNode = newOperation(definition);
    const wanted =
      wire && "slot" in wire
        ? rowAt(session.editor.graph, wire.slot, session.editor.catalogue)?.type.kinds
        : undefined;
    if (wanted?.length === 1 && wanted[0] === "function" && !output.kinds.includes("function")) {
      // Where a function is wanted, the last argument stays open.
      const open = new Set(inputs.at(-1)?.map((port) => port.name));
      node = {
        ...node,
        inputs: Object.fromEntries(Object.entries(node.inputs ?? {}).filter(([port]) => !open.has(port))),
      };
    }
    addNode(session, node, placement);
  };
  const takes = inputs.flat().flatMap(({ type, item }) => (item ? [item.kinds, type.kinds] : [type.kinds]));
  const gives: readonly Kind[] = inputs.length > 0 ? [...output.kinds, "function"] : output.kinds;
  return { title, names: [name, ...aliases], keywords, summary, group, takes, gives, run };
}

function builtInEntries(session: Session, placement: Placement): Entry[] {
  const { editor } = session;
  const { graph, scope } = editor;
  const { wire } = placement;
  const entry = (node: GraphNode, gives: readonly Kind[], ports = 0): Entry => ({
    ...BUILT_IN[node.type as keyof typeof BUILT_IN],
    names: [],
    group: groupOf(node, editor.catalogue),
    takes: ports > 0 ? [KINDS] : [],
    gives,
    run: () => {
      addNode(session, node, placement);
      if (node.type === "note" || node.type === "formula")
        editor.request({ type: "focus", id: editor.selected[0], part: "body" });
    },
  });
  const row = wire && "slot" in wire ? rowAt(graph, wire.slot, editor.catalogue) : undefined;
  const hasOutput = nodesIn(graph, undefined).some(([, node]) => node.type === "output");
  const output: GraphNode = hasOutput
    ? { type: "output", label: freeLabel(graph, "output") }
    : { type: "output", main: true };
  return [
    entry(sliderFor(graph, editor.catalogue, row), ["number"]),
    entry({ type: "number", value: 1 }, ["number"]),
    entry({ type: "toggle", value: true }, ["boolean"]),
    entry({ type: "text", value: "" }, ["text"]),
    entry({ type: "color", value: "#4c7ff0" }, ["text"]),
    entry(listFor(row), ["sequence"], 1),
    entry({ type: "formula", code: "2 * x" }, KINDS, 1),
    entry({ type: "choice" }, KINDS, 3),
    scope === undefined
      ? entry(output, [], 1)
      : entry({ type: "input", label: freeLabel(graph, "x") }, KINDS),
    entry({ type: "reroute" }, KINDS, 1),
    entry({ type: "note", text: "" }, []),
    {
      ...BUILT_IN.call,
      names: [],
      group: "functions",
      takes: [],
      gives: [],
      run: () => newFunction(session, placement),
    },
    ...RECIPES.map((recipe): Entry => ({
      ...recipe,
      names: [],
      gives: ["shape"],
      run: () => recipe.add(session, placement),
    })),
  ];
}

/** The functions that can be called from here, the named values outside, and the personal library. */
function ownEntries(session: Session, placement: Placement): Entry[] {
  const { graph, scope } = session.editor;
  const chain = scopeChain(graph, scope);
  const entry = (title: string, summary: string, node: GraphNode): Entry => {
    const run = (): void => addNode(session, node, placement);
    const takes = node.type === "call" ? [KINDS] : [];
    return { title, summary, names: [], keywords: [node.type], group: "functions", takes, gives: KINDS, run };
  };
  const calls = Object.entries(graph.functions)
    .filter(([, each]) => chain.includes(each.scope))
    .map(([id, { label, comment }]) =>
      entry(label, comment ?? "Calls this function of your graph.", { type: "call", function: id }),
    );
  const references = chain
    .slice(1)
    .flatMap((outer) => nodesIn(graph, outer))
    .filter(([, node]) => node.label !== undefined && node.type !== "note")
    .map(([id, node]) =>
      entry(nameOf(graph, node, session.editor.catalogue), BUILT_IN.reference.summary, {
        type: "reference",
        node: id,
      }),
    );
  const library = session.library.functions$.value.map((stored): Entry => ({
    title: stored.name,
    summary: stored.comment ?? "Copies this function from your library into the graph, and calls it.",
    names: [],
    keywords: ["library"],
    group: "library",
    takes: [KINDS],
    gives: KINDS,
    run: () => addFromLibrary(session, stored, placement),
  }));
  return [...calls, ...references, ...library];
}

/** Whether a wire comes from a shape that no node for buildings has had a hand in. */
function isPlain({ graph, catalogue }: Editor, { wire }: Placement): boolean {
  if (!wire || "slot" in wire) return false;
  const sources = [...reachable([wire.from], needsIn(graph))].flatMap((id) => graph.nodes[id] ?? []);
  return sources.every((node) => groupOf(node, catalogue) !== "buildings");
}

export function entriesFor(session: Session, placement: Placement): Entry[] {
  const lacksWalls = isPlain(session.editor, placement);
  return [
    ...builtInEntries(session, placement),
    ...ownEntries(session, placement),
    ...session.editor.catalogue.definitions.map((definition) => ({
      ...operationEntry(session, placement, definition),
      isUnlikely: lacksWalls && definition.inputs.flat().some(({ name }) => name === "walls"),
    })),
  ];
}

const NUMBER = String.raw`\s*(-?\d+(?:[.,]\d+)?)\s*`;

/** The node that the text itself spells: a number, a slider such as `legs = 3 < 4 < 8`, or a formula. */
function spelled({ graph, catalogue, scope }: Editor, text: string): GraphNode | undefined {
  const toNumber = (digits: string): number => Number(digits.replace(",", "."));
  if (new RegExp(`^${NUMBER}$`).test(text)) return { type: "number", value: toNumber(text) };
  const slider = new RegExp(`^(?:([^=]+?)\\s*=)?${NUMBER}<${NUMBER}<${NUMBER}$`).exec(text);
  if (slider) {
    const [min, value, max] = slider.slice(2).map(toNumber);
    const decimals = Math.max(...slider.slice(2).map((digits) => digits.split(/[.,]/)[1]?.length ?? 0));
    const label = freeLabel(graph, slider[1] ?? UNNAMED);
    const ordered = min <= value && value <= max && min < max;
    return ordered ? { type: "slider", label, value, min, max, step: Number(`1e-${decimals}`) } : undefined;
  }
  if (!/[-+*/^:(<~.]/.test(text) || !/[\p{L}\d]/u.test(text)) return undefined;
  try {
    parseLoneExpression(text);
    return formulaFor(graph, scope, text, catalogue);
  } catch {
    return undefined;
  }
}

export function spelledEntries(session: Session, placement: Placement, text: string): Entry[] {
  const node = spelled(session.editor, text.trim());
  if (!node) return [];
  const { title, summary } = BUILT_IN[node.type as keyof typeof BUILT_IN];
  const run = (): void => addNode(session, node, placement);
  return [
    {
      title,
      summary,
      names: [text.trim()],
      group: groupOf(node, session.editor.catalogue),
      takes: [],
      gives: [],
      run,
    },
  ];
}
