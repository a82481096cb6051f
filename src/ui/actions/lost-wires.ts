// Telling the user which inputs lost their wires in an edit, and what they hold now.
import { plural } from "../../fl/show.ts";
import { type Graph, isWaiting, type NodeId } from "../../graph/document.ts";
import { fillingOf } from "../../graph/edits.ts";
import { showInline } from "../../graph/inline.ts";
import { nameOf } from "../../graph/ports.ts";
import { rowName, rowsOf } from "../../graph/rows.ts";
import type { Editor } from "../state/editor.ts";

/** More sentences than this are listed under the notice. */
const MOST_IN_LINE = 2;

/** A sentence for each input of `source` that has lost its wire in the open graph, where `ids` are its copies. */
function lostWires({ graph, catalogue }: Editor, source: Graph, ids?: ReadonlyMap<string, string>): string[] {
  const pairs = ids ? [...ids] : Object.keys(source.nodes).map((id) => [id, id]);
  return pairs.flatMap(([original, id]) => {
    const [before, node] = [source.nodes[original], graph.nodes[id]];
    if (!before || !node || before === node) return [];
    const within = node.scope === undefined ? "" : ` in ${graph.functions[node.scope].label}`;
    return rowsOf(source, before, catalogue).flatMap((row) => {
      if (!row.filling || !("from" in row.filling)) return [];
      const port = (node.type === "call" && ids?.get(row.port)) || row.port;
      const filling = fillingOf(node, { port, index: row.index });
      const name = `${nameOf(graph, node, catalogue)} › ${rowName(row)}${within}`;
      if (!filling) return `${name} is gone.`;
      if ("from" in filling) return [];
      return isWaiting(filling) ? `${name} is waiting.` : `${name} keeps ${showInline(filling)}.`;
    });
  });
}

/**
 * After an edit, names the inputs that lost a wire which they had in `source`, and offers Undo. `done` says what the
 * edit was. Where the edit copied nodes from `source`, `ids` has the copy of each.
 */
export function reportLostWires(
  editor: Editor,
  done: string,
  source: Graph,
  ids?: ReadonlyMap<string, NodeId>,
): void {
  const lines = lostWires(editor, source, ids);
  if (lines.length === 0) return;
  const { nodes } = editor.graph;
  const run = (): void => {
    // The notice outlasts moves of nodes, each of which is a step too.
    while (editor.graph.nodes === nodes && editor.state.history.past.length > 0) editor.undo();
  };
  const isShort = lines.length <= MOST_IN_LINE;
  editor.offer({
    text: `${done}. ${isShort ? lines.join(" ") : `${plural(lines.length, "input")} lost their wires.`}`,
    details: isShort ? undefined : lines,
    tone: lines.some((line) => line.endsWith(" is waiting.")) ? "warning" : undefined,
    action: { title: "Undo", run },
  });
}
