// Copy, paste and duplicate. The clipboard holds a .graph.json, so nodes travel between graphs and tabs.
import { plural } from "../../fl/show.ts";
import { type Copy, copyInto } from "../../graph/copy.ts";
import {
  emptyGraph,
  type FunctionId,
  type Graph,
  type GraphNode,
  idSupply,
  mapSources,
  type NodeId,
  nodesIn,
  type Position,
  scopeChain,
} from "../../graph/document.ts";
import { writeGraph } from "../../graph/file.ts";
import { labelSupply } from "../../graph/labels.ts";
import { placeMissing } from "../../graph/layout.ts";
import { sizeOf } from "../../graph/node-size.ts";
import { isParameter } from "../../graph/parameters.ts";
import { isTyping } from "../base/events.ts";
import { importDropped } from "./import-files.ts";
import type { Editor } from "../state/editor.ts";
import { readEither } from "../state/read-program.ts";
import type { Session } from "../state/session.ts";
import { freeGroupName } from "./groups.ts";
import { reportLostWires } from "./lost-wires.ts";
import { deleteNodes } from "./nodes.ts";
import { freePlace } from "./placing.ts";

/** The last copy made here. Pasted into the same graph, its calls use the functions that are there. */
let copied:
  | { readonly text: string; readonly from: string; readonly graph: Graph; readonly ids: NodeId[] }
  | undefined;

export function copySelection({ editor: { graph, selected, catalogue }, workspace }: Session): string {
  const text = writeGraph(copyInto(graph, selected, emptyGraph(graph.name), undefined, catalogue).graph);
  copied = { text, from: workspace.openedId, graph, ids: selected };
  return text;
}

/** Copies into the scope on show. With `akin`, `source` is the open graph as it was at some time. */
function copyHere(
  { graph, scope, catalogue }: Editor,
  source: Graph,
  ids: readonly string[],
  akin: boolean,
): Copy {
  const chain = scopeChain(graph, scope);
  const isShared = (id: string): boolean => {
    const target = graph.functions[id] ?? graph.nodes[id];
    const sameInputs = String(graph.functions[id]?.brackets) === String(source.functions[id]?.brackets);
    return akin && target !== undefined && chain.includes(target.scope) && sameInputs;
  };
  // A function has one result.
  const chosen = ids.filter((id) => scope === undefined || source.nodes[id]?.type !== "output");
  return copyInto(source, chosen, graph, scope, catalogue, isShared);
}

/** Puts a copy on the canvas, clear of other nodes and with names of its own, as one step. */
function place(editor: Editor, { graph, ids }: Copy, at?: Position): void {
  const added = [...ids.values()].filter((id) => id in graph.nodes && graph.nodes[id].scope === editor.scope);
  const [nodes, layout] = [{ ...graph.nodes }, { ...graph.layout }];
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const id of added) {
    const [[x, y], { width, height }] = [layout[id], sizeOf(graph, nodes[id], editor.catalogue)];
    [left, top, right, bottom] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x + width),
      Math.max(bottom, y + height),
    ];
  }
  const [x, y] = freePlace(
    editor.graph,
    editor.scope,
    { width: right - left, height: bottom - top },
    at ?? [left, top],
    editor.catalogue,
  );
  const free = labelSupply(editor.graph);
  for (const id of added) {
    const { group } = nodes[id];
    if (group) nodes[id] = { ...nodes[id], group: freeGroupName(editor.graph, editor.scope, group) };
    const node = nodes[id];
    layout[id] = [layout[id][0] - left + x, layout[id][1] - top + y];
    if (node.label && (isParameter(node) || node.type === "output"))
      nodes[id] = { ...node, label: free(node.label) };
  }
  if (ids.size > 0) editor.edit({ type: "replace", graph: { ...graph, nodes, layout } });
  editor.select(added);
  editor.request({ type: "frame", ids: added });
}

/** The copies keep the wires that come in. */
export function duplicateSelection({ editor }: Session): void {
  const { graph: source } = editor;
  const originals = editor.selected.filter((id) => source.nodes[id].type !== "input");
  const { graph, ids } = copyHere(editor, source, originals, true);
  const nodes = { ...graph.nodes };
  for (const [original, copy] of ids) {
    const node = source.nodes[original];
    if (!node?.inputs) continue;
    const { inputs } = mapSources(node, (each) =>
      "from" in each ? { from: ids.get(each.from) ?? each.from } : each,
    );
    nodes[copy] = { ...nodes[copy], inputs };
  }
  place(editor, { graph: { ...graph, nodes }, ids });
}

function outermostFunctions({ functions }: Graph): FunctionId[] {
  return Object.keys(functions).filter((id) => functions[id].scope === undefined);
}

/** Functions show on the canvas only as calls, so each gets one. The opening comment goes to the first. */
function withCalls({ comment: heading, ...graph }: Graph, ids: readonly FunctionId[]): Graph {
  const fresh = idSupply(graph);
  const calls = ids.map((id): [NodeId, GraphNode] => [fresh(), { type: "call", function: id }]);
  const first = graph.functions[ids[0]];
  const comment = [heading, first.comment].filter(Boolean).join("\n");
  return {
    ...graph,
    nodes: { ...graph.nodes, ...Object.fromEntries(calls) },
    functions: { ...graph.functions, [ids[0]]: comment ? { ...first, comment } : first },
  };
}

function withHeadingAsNote({ comment: text, ...graph }: Graph): Graph {
  return text ? { ...graph, nodes: { ...graph.nodes, [idSupply(graph)()]: { type: "note", text } } } : graph;
}

export async function paste({ editor, workspace, files }: Session, text: string): Promise<void> {
  const at = editor.cursor();
  if (copied?.text === text.replaceAll("\r\n", "\n")) {
    const copy = copyHere(editor, copied.graph, copied.ids, copied.from === workspace.openedId);
    place(editor, copy, at);
    return reportLostWires(editor, "Pasted", copied.graph, copy.ids);
  }
  const { graph: read, warnings } = await readEither(text, "", editor.catalogue, files.libraries.loader());
  const functions = nodesIn(read, undefined).length === 0 ? outermostFunctions(read) : [];
  const describes = Object.keys(editor.graph.nodes).length === 0 && !editor.graph.comment;
  const source = placeMissing(
    functions.length > 0 ? withCalls(read, functions) : describes ? read : withHeadingAsNote(read),
    editor.catalogue,
  );
  const outermost = [...Object.entries(source.nodes), ...Object.entries(source.functions)].filter(
    ([, { scope }]) => !scope,
  );
  const { graph, ids } = copyHere(
    editor,
    source,
    outermost.map(([id]) => id),
    false,
  );
  const nodes = { ...graph.nodes };
  if (!nodesIn(editor.graph, undefined).some(([, node]) => node.type === "output")) {
    for (const [original, copy] of ids) {
      const node = source.nodes[original];
      if (node?.type === "output" && node.main) nodes[copy] = { ...nodes[copy], type: "output", main: true };
    }
  }
  const comment = describes && source.comment;
  place(editor, { graph: { ...graph, ...(comment && { comment }), nodes }, ids }, at);
  if (functions.length > 0) {
    const names = functions.map((id) => read.functions[id].label).join(", ");
    editor.notices.show({
      text: `Pasted ${plural(functions.length, "function")}: ${names}. Double-click a call to see inside.`,
    });
  }
  editor.notices.warn("Pasted, with warnings", warnings);
}

export function onClipboard(session: Session, event: ClipboardEvent): void {
  const { editor } = session;
  if (isTyping(event) || event.defaultPrevented || !event.clipboardData) return;
  if (event.type === "paste") {
    const text = event.clipboardData.getData("text/plain");
    if (event.clipboardData.files.length > 0) void importDropped(session, event.clipboardData);
    if (text.trim() && event.clipboardData.files.length === 0)
      void editor.notices.attempt("Could not paste", () => paste(session, text));
  } else if (editor.selected.length > 0 && !getSelection()?.toString()) {
    event.clipboardData.setData("text/plain", copySelection(session));
    if (event.type === "cut") deleteNodes(session, editor.selected);
  } else return;
  event.preventDefault();
}
