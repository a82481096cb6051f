import { type OpenedGraph, readGraph, writeGraph } from "../../graph/file.ts";
import {
  addVersion,
  deleteVersion,
  listVersions,
  readVersion,
  type Version,
} from "../../storage/versions.ts";
import type { Editor } from "./editor.ts";
import type { Workspace } from "./workspace.ts";

const BEFORE = "Before restoring";

function nameBefore({ name }: Version): string {
  return name === "" || name.startsWith(BEFORE) ? `${BEFORE} an earlier version` : `${BEFORE} “${name}”`;
}

/** The versions of the open graph. */
export class Versions {
  constructor(
    private readonly editor: Editor,
    private readonly workspace: Workspace,
  ) {}

  async list(): Promise<Version[]> {
    return listVersions(await this.workspace.database, this.workspace.id);
  }

  /** Keeps the graph as it is now, until the user deletes that version. */
  async keep(name: string): Promise<void> {
    await this.workspace.settled();
    await addVersion(await this.workspace.database, this.workspace.id, name, writeGraph(this.editor.graph));
  }

  /** One undo step. What it replaces becomes a named version, since undo does not outlast a reload. */
  async restore(version: Version): Promise<void> {
    const { graph, warnings } = await this.read(version);
    const restored = { ...graph, name: this.editor.graph.name };
    if (writeGraph(restored) !== writeGraph(this.editor.graph)) await this.keep(nameBefore(version));
    this.editor.edit({ type: "replace", graph: restored });
    this.editor.request({ type: "frame" });
    this.editor.notices.warn("The version was restored with changes", warnings);
  }

  async openCopy(version: Version): Promise<void> {
    const { graph, warnings } = await this.read(version);
    await this.workspace.create({
      ...graph,
      name: `${this.editor.graph.name} (${version.name || "earlier"})`,
    });
    this.editor.notices.warn("The version was opened with changes", warnings);
  }

  async delete(version: Version): Promise<void> {
    await deleteVersion(await this.workspace.database, this.workspace.id, version);
  }

  private async read(version: Version): Promise<OpenedGraph> {
    return readGraph(
      await readVersion(await this.workspace.database, this.workspace.id, version),
      this.editor.catalogue,
    );
  }
}
