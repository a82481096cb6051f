import { plural } from "../../fl/show.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { type Database, openDatabase } from "../../storage/database.ts";
import { recoverFromReplicas } from "../../storage/replicas.ts";
import { Files } from "./files.ts";
import { Editor } from "./editor.ts";
import { Evaluation } from "./evaluation.ts";
import { Library } from "./library.ts";
import { startNodesFromBoxes } from "./start-from-box.ts";
import { Versions } from "./versions.ts";
import { Workspace } from "./workspace.ts";

/** All the state of the page. */
export interface Session {
  readonly editor: Editor;
  readonly workspace: Workspace;
  readonly versions: Versions;
  readonly evaluation: Evaluation;
  readonly library: Library;
  readonly files: Files;
}

/** A graph and its run, which is all that the configurator has. */
export type Running = Pick<Session, "editor" | "evaluation">;

async function openRecovered({ notices }: Editor): Promise<Database> {
  const database = await openDatabase();
  await notices.attempt("Could not recover your graphs", async () => {
    const count = await recoverFromReplicas(database);
    if (count === 0) return;
    notices.warn(`The browser lost its database, and ${plural(count, "graph")} came back from spare copies`, [
      "So did named versions and your library.",
      "Automatic versions are gone, and stored files must be relinked or restored from a backup.",
    ]);
  });
  return database;
}

export function createSession(catalogue: Catalogue): Session {
  const editor = new Editor(catalogue);
  const database = openRecovered(editor);
  const workspace = new Workspace(editor, database);
  const evaluation = new Evaluation(editor, () => workspace.id);
  startNodesFromBoxes(editor, evaluation.engine);
  return {
    editor,
    workspace,
    versions: new Versions(editor, workspace),
    evaluation,
    library: new Library(database),
    files: new Files(editor, evaluation.engine),
  };
}
