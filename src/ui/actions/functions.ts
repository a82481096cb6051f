// Making functions, and keeping them in the personal library.
import type { Literal } from "../../fl/value.ts";
import { collapse } from "../../graph/collapse.ts";
import { copyInto } from "../../graph/copy.ts";
import {
  emptyGraph,
  type FunctionId,
  type Graph,
  type GraphNode,
  idSupply,
  type NodeId,
  scopeChain,
} from "../../graph/document.ts";
import { readGraph, writeGraph } from "../../graph/file.ts";
import { freeLabel } from "../../graph/labels.ts";
import { placeMissing } from "../../graph/layout.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { StoredFunction } from "../../storage/database.ts";
import type { Session } from "../state/session.ts";
import { reportLostWires } from "./lost-wires.ts";
import { addNode, type Placement } from "./nodes.ts";

function askForName({ editor }: Session, call: NodeId): void {
  editor.select([call]);
  editor.request({ type: "focus", id: call, part: "function" });
}

export function collapseSelection(session: Session): void {
  const { editor } = session;
  const { graph, call } = collapse(
    editor.graph,
    editor.selected,
    freeLabel(editor.graph, "part"),
    editor.catalogue,
  );
  editor.edit({ type: "replace", graph });
  askForName(session, call);
}

/** Adds a function with one input and its result, and a call of it. */
export function newFunction(session: Session, placement: Placement): void {
  const { graph, scope } = session.editor;
  const fresh = idSupply(graph);
  const [id, input, output] = [fresh(), fresh(), fresh()];
  const made: Graph = {
    ...graph,
    functions: {
      ...graph.functions,
      [id]: { label: freeLabel(graph, "part"), brackets: [[input]], ...(scope && { scope }) },
    },
    nodes: {
      ...graph.nodes,
      [input]: { type: "input", label: "x", scope: id },
      [output]: { type: "output", scope: id, inputs: { value: { from: input } } },
    },
    layout: { ...graph.layout, [input]: [0, 0], [output]: [500, 0] },
  };
  addNode(session, { type: "call", function: id }, placement, [{ type: "replace", graph: made }]);
  askForName(session, session.editor.selected[0]);
}

/** Its calls go with it. */
export function deleteFunction({ editor }: Session, id: FunctionId): void {
  const { graph } = editor;
  editor.edit({ type: "remove", ids: [id] });
  reportLostWires(editor, `Deleted ${graph.functions[id].label} and its calls`, graph);
}

/** A function with all that it needs, as the text of a graph. */
function packed(graph: Graph, id: FunctionId, catalogue: Catalogue): StoredFunction {
  const { label: name, comment } = graph.functions[id];
  const copy = copyInto(graph, [id], emptyGraph(name), undefined, catalogue);
  return { name, comment, text: writeGraph(copy.graph), function: copy.ids.get(id)! };
}

export function saveToLibrary({ editor, library }: Session, id: FunctionId): Promise<void> {
  return editor.notices.attempt("Could not save the function", async () => {
    const stored = packed(editor.graph, id, editor.catalogue);
    const earlier = library.functions$.value.find(({ name }) => name === stored.name);
    await library.put(stored);
    const action = earlier && { title: "Keep the earlier one", run: () => void library.put(earlier) };
    editor.notices.show({ text: `${stored.name} is in your library: search for it in any graph.`, action });
  });
}

/**
 * Calls a function of another graph, after copying it in unless this graph has the very same. `values` are for its
 * inputs, by name.
 */
export function addCopiedCall(
  session: Session,
  source: Graph,
  original: FunctionId,
  placement: Placement,
  values: Readonly<Record<string, Literal>> = {},
): void {
  const { graph, scope } = session.editor;
  const call = ({ functions, nodes }: Graph, id: FunctionId): GraphNode => {
    const given = functions[id].brackets.flat().flatMap((input) => {
      const { label = "" } = nodes[input];
      return Object.hasOwn(values, label) ? [[input, { value: values[label] }] as const] : [];
    });
    return { type: "call", function: id, ...(given.length > 0 && { inputs: Object.fromEntries(given) }) };
  };
  const { name, text } = packed(source, original, session.editor.catalogue);
  const same = Object.entries(graph.functions).find(
    ([id, each]) =>
      each.label === name &&
      scopeChain(graph, scope).includes(each.scope) &&
      packed(graph, id, session.editor.catalogue).text === text,
  );
  if (same) return addNode(session, call(graph, same[0]), placement);
  const copy = copyInto(source, [original], graph, undefined, session.editor.catalogue);
  // Outer values that came along are placed afresh, clear of what is there.
  const layout = Object.entries(copy.graph.layout).filter(
    ([id]) => id in graph.nodes || copy.graph.nodes[id].scope,
  );
  const placed = placeMissing(
    { ...copy.graph, layout: Object.fromEntries(layout) },
    session.editor.catalogue,
  );
  addNode(session, call(placed, copy.ids.get(original)!), placement, [{ type: "replace", graph: placed }]);
}

export function addFromLibrary(session: Session, stored: StoredFunction, placement: Placement): void {
  const { graph, warnings } = readGraph(stored.text, session.editor.catalogue);
  addCopiedCall(session, graph, stored.function, placement);
  session.editor.notices.warn(`${stored.name} was added with warnings`, warnings);
}
