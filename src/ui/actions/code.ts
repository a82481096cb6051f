import { hasWaitingInput } from "../../graph/document.ts";
import { readProgram } from "../state/read-program.ts";
import type { Session } from "../state/session.ts";
import { reportLostWires } from "./lost-wires.ts";

/** Changes the graph to mean an edit of its text, as one step. Throws a PlasmError if the text does not parse. */
export async function applyCode({ editor, files }: Session, text: string): Promise<void> {
  const before = editor.graph;
  const guesses: string[] = [];
  const libraries = files.libraries.loader("", (each) => guesses.push(each));
  const { graph, warnings } = await readProgram(text, before.name, editor.catalogue, before, libraries);
  const ids = Object.keys(graph.nodes);
  const added = ids.filter((id) => !(id in before.nodes));
  editor.edit({ type: "replace", graph });
  if (added.length > 0) editor.request({ type: "frame", ids: added });
  editor.notices.warn("The code was applied with warnings", [...guesses, ...warnings]);
  // The text said what became of every other wire.
  const waiting = ids.filter((id) => hasWaitingInput(graph.nodes[id]));
  reportLostWires(editor, "Applied", before, new Map(waiting.map((id) => [id, id])));
}
