import { openDatabase } from "../../storage/database.ts";
import { Files } from "../files/files.ts";
import { Editor } from "./editor.ts";
import { Evaluation } from "./evaluation.ts";
import { Library } from "./library.ts";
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

export function createSession(): Session {
  const database = openDatabase();
  const editor = new Editor();
  const workspace = new Workspace(editor, database);
  const evaluation = new Evaluation(editor, () => workspace.id);
  return {
    editor,
    workspace,
    versions: new Versions(editor, workspace),
    evaluation,
    library: new Library(database),
    files: new Files(editor, evaluation.engine),
  };
}
