import type { Parts } from "../../engine/files/store.ts";
import { PlasmError } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import { CONTENTS, mergeBackup, mergeExplorations, packBackup, readBackup } from "../../storage/backup.ts";
import { download } from "../base/download.ts";
import type { Session } from "../state/session.ts";
import { choose } from "../base/file-picker.ts";

export function backUp({ workspace, files }: Session): Promise<void> {
  return files.attempt("Could not back up", async () => {
    const parts = await packBackup(await workspace.database, files.store, await workspace.unsaved());
    const name = `PlasmFlow backup ${new Date().toISOString().slice(0, 10)}`;
    download(name, "zip", await files.run("Packing the backup", { type: "zip", parts }));
  });
}

export function isBackup(parts: Parts): boolean {
  return parts.has(CONTENTS);
}

export async function restoreBackup(
  { editor, workspace, library, files }: Session,
  parts: Parts,
): Promise<void> {
  const backup = await readBackup(parts);
  // Graphs go first: they are small, and must come back even if there is no room for the scans.
  const added = await mergeBackup(await workspace.database, backup);
  await library.refresh();
  const explored = await mergeExplorations(parts, added.ids, editor.catalogue);
  editor.notices.warn("Some results of Explore were not restored", explored.warnings);
  const stored = new Set((await files.store.list()).map(({ id }) => id));
  const ids = await files.keep(backup.files.filter(({ id }) => !stored.has(id)));
  files.retry();
  const counts = `${plural(added.graphs, "graph")}, ${plural(added.functions, "function")} and ${plural(ids.length, "file")}`;
  const results = explored.count > 0 ? `, with the results of ${plural(explored.count, "exploration")}` : "";
  editor.notices.show({
    text: `Restored ${counts}${results}. What was here is unchanged.`,
    action: { title: "Your graphs", run: () => editor.request({ type: "sheet", sheet: "graphs" }) },
  });
}

export function restoreChosen(session: Session): Promise<void> {
  return session.files.attempt("Could not restore the backup", async () => {
    for (const [name, archive] of await choose("file")) {
      const parts = await session.files.run(`Unpacking ${name}`, { type: "unzip", archive });
      if (!isBackup(parts))
        throw new PlasmError(`${name} is not a backup; File › Import a file opens a bundle`);
      await restoreBackup(session, parts);
    }
  });
}
