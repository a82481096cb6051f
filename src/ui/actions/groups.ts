// A group is the nodes of one scope that bear the same group name.
import { type FunctionId, type Graph, type NodeId, nodesIn } from "../../graph/document.ts";
import { numbered } from "../../program/print/names.ts";
import type { Editor } from "../state/editor.ts";

export function membersOf(graph: Graph, scope: FunctionId | undefined, group: string): NodeId[] {
  return nodesIn(graph, scope).flatMap(([id, node]) => (node.group === group ? id : []));
}

export function freeGroupName(graph: Graph, scope: FunctionId | undefined, wanted: string): string {
  const taken = new Set(nodesIn(graph, scope).map(([, node]) => node.group));
  return numbered(wanted, (name) => taken.has(name));
}

/** With no name, the nodes leave their groups. */
export function setGroup(editor: Editor, ids: readonly NodeId[], group: string | undefined): void {
  const changes = group ? { group } : { group, groupColor: undefined };
  editor.edit(ids.map((id) => ({ type: "update", id, changes })));
}

export const GROUP_COLORS = ["blue", "teal", "green", "amber", "orange", "rose", "violet"];

/** With no colour, the frame is grey. */
export function colorGroup(editor: Editor, group: string, groupColor: string | undefined): void {
  editor.edit(
    membersOf(editor.graph, editor.scope, group).map((id) => ({
      type: "update",
      id,
      changes: { groupColor },
    })),
  );
}

/** Groups the selection. If it holds all of just one group, the other nodes join that. */
export function groupSelection(editor: Editor): void {
  const { graph, scope, selected, state } = editor;
  const [held, ...more] = new Set(selected.flatMap((id) => graph.nodes[id].group ?? []));
  const joins =
    held && more.length === 0 && membersOf(graph, scope, held).every((id) => state.selection.has(id));
  const group = joins ? held : freeGroupName(graph, scope, "Group");
  setGroup(editor, selected, group);
  if (!joins) editor.request({ type: "nameGroup", group });
}
