import type { EngineClient } from "../../engine/client.ts";
import { type Graph, type NodeId, wiredInto } from "../../graph/document.ts";
import type { Edit } from "../../graph/edits.ts";
import { inputOf, nameOf, newOperation } from "../../graph/ports.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { NodeDefinition } from "../../program/define-node.ts";
import type { Editor } from "./editor.ts";

function definitionOf(graph: Graph, id: NodeId, catalogue: Catalogue): NodeDefinition | undefined {
  const node = graph.nodes[id];
  return node?.type === "operation" ? catalogue.find(node.name) : undefined;
}

async function start(editor: Editor, engine: EngineClient, id: NodeId, source: NodeId): Promise<void> {
  const { history, opened } = editor.state;
  const node = history.present.nodes[id];
  const definition = definitionOf(history.present, id, editor.catalogue)!;
  // If the source has no box to give, its own node says why.
  const box = await engine.ask("box", source, undefined).catch(() => undefined);
  if (!box || editor.state.opened !== opened || editor.graph.nodes[id] !== node) return;
  const values = Object.entries(definition.initialFromBox!(box));
  const fresh = newOperation(definition);
  const isUntouched = (port: string): boolean =>
    JSON.stringify(inputOf(node, port)) === JSON.stringify(inputOf(fresh, port));
  const ports = definition.inputs.slice(0, -1).flat();
  if (values.length === 0 || !ports.every(({ name }) => isUntouched(name))) return;
  const edits = values.map(([port, value]): Edit => ({
    type: "fill",
    slot: { node: id, port },
    filling: { value },
  }));
  if (editor.state.history.past === history.past) editor.amend(edits);
  else editor.edit(edits);
  editor.offer({ text: `${nameOf(editor.graph, node, editor.catalogue)} starts from the box of its input.` });
}

/**
 * When a node such as Crop to box gets its first wire, sets the ports that the user has not touched from the bounding
 * box of what is wired, in the same undo step. Nodes that come from code, files or the clipboard are left alone.
 */
export function startNodesFromBoxes(editor: Editor, engine: EngineClient): void {
  editor.edited$.subscribe(({ before, edits }) => {
    for (const edit of edits) {
      if (edit.type !== "fill" || !edit.filling || !("from" in edit.filling)) continue;
      const { node: id, port } = edit.slot;
      const definition = definitionOf(editor.graph, id, editor.catalogue);
      const isFirstWire = !before.nodes[id] || wiredInto(before.nodes[id]).length === 0;
      if (isFirstWire && definition?.initialFromBox && definition.inputs.flat().at(-1)?.name === port)
        void start(editor, engine, id, edit.filling.from);
    }
  });
}
