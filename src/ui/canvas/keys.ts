import type { NodeId, Position } from "../../graph/document.ts";
import { type Direction, step } from "../commands/keyboard-navigation.ts";
import type { Editor } from "../state/editor.ts";

const DIRECTIONS: Readonly<Record<string, Direction>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const NUDGE = 24;

/** Arrows go from node to node, with Shift add to the selection, and with Ctrl move it. Enter goes into a node. */
export function keyHandler(editor: Editor): (event: KeyboardEvent) => void {
  let gesture = Symbol();
  return (event) => {
    const [target] = event.composedPath() as Element[];
    if (event.altKey || event.defaultPrevented || !target.matches("body, .area, .card")) return;
    const { graph, selected } = editor;
    if (event.key === "Enter" && selected.length === 1 && graph.nodes[selected[0]].type !== "call") {
      event.preventDefault();
      editor.request({ type: "focus", id: selected[0], part: "body" });
    }
    const direction = DIRECTIONS[event.key];
    if (!direction) return;
    event.preventDefault();
    if (!event.ctrlKey && !event.metaKey) return step(editor, direction, event.shiftKey);
    if (!event.repeat) gesture = Symbol();
    const moved = selected.map((id): [NodeId, Position] => [
      id,
      [graph.layout[id][0] + NUDGE * direction[0], graph.layout[id][1] + NUDGE * direction[1]],
    ]);
    editor.edit({ type: "move", positions: Object.fromEntries(moved) }, gesture);
    editor.request({ type: "frame", ids: selected });
  };
}
