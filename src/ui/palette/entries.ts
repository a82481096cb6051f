// All that the palette can add.
import { KINDS, type Kind } from "../../fl/value.ts";
import { type GraphNode, nodesIn, scopeChain } from "../../graph/document.ts";
import { freeLabel } from "../../graph/labels.ts";
import { newOperation, nameOf, portsOf } from "../../graph/ports.ts";
import type { NodeDefinition } from "../../program/define-node.ts";
import { parseLoneExpression } from "../../program/parse-items.ts";
import { type, type WireType } from "../../program/types.ts";
import { addFromLibrary, newFunction } from "../actions/functions.ts";
import { addNode, type Placement } from "../actions/nodes.ts";
import { formulaFor, listFor, parameterLabel, sliderFor, UNNAMED } from "../actions/new-nodes.ts";
import { RECIPES } from "../actions/recipes.ts";
import { rowAt } from "../actions/wires.ts";
import { groupOf } from "../base/appearance.ts";
import { commaReadings } from "../typed-text/commas.ts";
import { BUILT_IN } from "../base/built-in-help.ts";
import type { Editor } from "../state/editor.ts";
import type { Session } from "../state/session.ts";
import type { Choice } from "./choice.ts";

export interface Entry extends Choice {
  /** What each of its ports takes. */
  readonly takes: readonly WireType[];
  readonly gives: WireType;
}

const NOTHING: WireType = { kinds: [] };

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
  const takes = inputs.flat().map((port) => port.item ?? port.type);
  const gives: WireType = inputs.length > 0 ? { ...output, kinds: [...output.kinds, "function"] } : output;
  return { title, names: [name, ...aliases], keywords, summary, group, takes, gives, run };
}

function builtInEntries(session: Session, placement: Placement): Entry[] {
  const { editor } = session;
  const { graph, scope } = editor;
  const { wire } = placement;
  const entry = (node: GraphNode, kinds: readonly Kind[], ports = 0): Entry => ({
    ...BUILT_IN[node.type as keyof typeof BUILT_IN],
    names: [],
    group: groupOf(node, editor.catalogue),
    takes: ports > 0 ? [type.any] : [],
    gives: { kinds },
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
      gives: NOTHING,
      run: () => newFunction(session, placement),
    },
    ...RECIPES.map((recipe): Entry => ({
      ...recipe,
      names: [],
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
    const takes = portsOf(graph, node, session.editor.catalogue).map((port) => port.type);
    return {
      title,
      summary,
      names: [],
      keywords: [node.type],
      group: "functions",
      takes,
      gives: type.any,
      run,
    };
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
    takes: [type.any],
    gives: type.any,
    run: () => addFromLibrary(session, stored, placement),
  }));
  return [...calls, ...references, ...library];
}

export function entriesFor(session: Session, placement: Placement): Entry[] {
  return [
    ...builtInEntries(session, placement),
    ...ownEntries(session, placement),
    ...session.editor.catalogue.definitions.map((each) => operationEntry(session, placement, each)),
  ];
}

const NUMBER = String.raw`\s*(-?\d+(?:\.\d+)?)\s*`;

/** The node that the text itself spells: a number, a slider such as `legs = 3 < 4 < 8`, or a formula. */
function spelled({ graph, catalogue, scope }: Editor, text: string): GraphNode | undefined {
  if (new RegExp(`^${NUMBER}$`).test(text)) return { type: "number", value: Number(text) };
  const slider = new RegExp(`^(?:([^=]+?)\\s*=)?${NUMBER}<${NUMBER}<${NUMBER}$`).exec(text);
  if (slider) {
    const [min, value, max] = slider.slice(2).map(Number);
    const decimals = Math.max(...slider.slice(2).map((digits) => digits.split(".")[1]?.length ?? 0));
    const label = parameterLabel(graph, slider[1] ?? UNNAMED);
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

/** One entry for each way to read the text's commas: `7,500` offers 7500 and 7.500. */
export function spelledEntries(session: Session, placement: Placement, text: string): Entry[] {
  const { editor } = session;
  // In `0 < 0,5 < 1` the signs are no brackets.
  const signs = text.includes(">") ? text : text.replaceAll("<", "≺");
  return commaReadings(signs.trim()).flatMap((each): Entry[] => {
    const reading = each.replaceAll("≺", "<");
    const node = spelled(editor, reading);
    if (!node) return [];
    const { title, summary } = BUILT_IN[node.type as keyof typeof BUILT_IN];
    const run = (): void => addNode(session, node, placement);
    return [
      {
        title,
        summary,
        names: [reading],
        group: groupOf(node, editor.catalogue),
        takes: [],
        gives: NOTHING,
        run,
      },
    ];
  });
}
