import { html, type TemplateResult } from "lit";
import { FolderOpen } from "lucide";
import { applyEdit, type Slot } from "../../graph/edits.ts";
import { withLinks } from "../../graph/files.ts";
import { contain } from "../base/events.ts";
import { icon } from "../base/icon.ts";
import type { Session } from "../state/session.ts";
import { pathFor } from "../actions/import-files.ts";
import { choose, chosenItem } from "../base/file-picker.ts";
import { FOLDER_LOADER } from "../actions/loaders.ts";

async function pick(session: Session, slot: Slot, what: "file" | "folder"): Promise<void> {
  const { editor, files } = session;
  const { opened } = editor.state;
  const item = chosenItem(await choose(what));
  if (!item) return;
  await files.attempt(`Could not load ${item.name}`, async () => {
    const [id] = await files.keep([item]);
    if (editor.state.opened !== opened) return;
    // The file that this port gives up does not hold on to its name.
    const path = pathFor(
      session,
      item.name,
      id,
      applyEdit(editor.graph, { type: "fill", slot, filling: { value: "" } }, editor.catalogue),
    );
    editor.edit([
      { type: "replace", graph: withLinks(editor.graph, { [path]: id }) },
      { type: "fill", slot, filling: { value: path } },
    ]);
    files.retry();
  });
}

/** Puts a file of the user's choice in a `path` port. */
export function pickButton(session: Session, slot: Slot): TemplateResult {
  const node = session.editor.graph.nodes[slot.node];
  const what = node?.type === "operation" && node.name === FOLDER_LOADER ? "folder" : "file";
  return html`<button
    class="icon pick"
    title="Choose a ${what}"
    aria-label="Choose a ${what}"
    @pointerdown=${contain}
    @dblclick=${contain}
    @click=${() => pick(session, slot, what)}
  >
    ${icon(FolderOpen)}
  </button>`;
}
