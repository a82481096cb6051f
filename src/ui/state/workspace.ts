import { BehaviorSubject, distinctUntilChanged, filter, type Observable, switchMap } from "rxjs";
import { emptyGraph, type Graph } from "../../graph/document.ts";
import { readGraph, writeGraph } from "../../graph/file.ts";
import type { Database, StoredGraph } from "../../storage/database.ts";
import {
  listGraphs,
  markDeleted,
  newTicket,
  purgeGraph,
  restoreGraph,
  saveGraph,
  type Ticket,
} from "../../storage/graphs.ts";
import { recall, remember } from "../../storage/preferences.ts";
import { adoptUnsaved, forgetUnsaved, keepUnsaved, recallUnsaved } from "../../storage/unsaved.ts";
import { addVersion } from "../../storage/versions.ts";
import { download } from "../download.ts";
import { replaceExploration } from "../../storage/explorations.ts";
import { Autosave, type SaveState } from "./autosave.ts";
import type { Editor } from "./editor.ts";
import { withExampleFiles } from "./example-files.ts";
import { examples, FIRST_EXAMPLE } from "./examples.ts";

/** How often a save that failed is tried again, in case room has been made. */
const RETRY = 5000;

/** The user's graphs, and which of them is open. Whatever is opened becomes a graph of its own. */
export class Workspace {
  private readonly autosave$: BehaviorSubject<Autosave>;
  readonly saveState$: Observable<SaveState>;
  private loaded: Graph | undefined;
  /** Of graphs that were left before their last save had ended. */
  private left: Autosave[] = [];

  constructor(
    private readonly editor: Editor,
    readonly database: Promise<Database>,
  ) {
    this.autosave$ = new BehaviorSubject(this.autosaveFor(newTicket()));
    this.saveState$ = this.autosave$.pipe(switchMap((autosave) => autosave.state$));
    this.loaded = editor.graph;
    editor.graph$.subscribe((graph) => {
      if (graph !== this.loaded) this.autosave$.value.save(graph);
      this.loaded = undefined;
    });
  }

  get id(): string {
    return this.autosave$.value.ticket.id;
  }

  private get autosaves(): Autosave[] {
    return [...this.left, this.autosave$.value];
  }

  /** Opens what the address names, else the graph last used, else the first example. */
  async start(): Promise<void> {
    addEventListener("pagehide", () => {
      for (const { ticket, unsaved } of this.autosaves) if (unsaved) keepUnsaved(ticket, unsaved);
    });
    addEventListener("beforeunload", (event) => {
      if (this.autosaves.some(({ state$ }) => state$.value.status === "failed")) event.preventDefault();
    });
    const address = new URLSearchParams(location.search);
    setInterval(() => this.autosaves.forEach((autosave) => autosave.retry()), RETRY);
    // If storage is blocked, the first save reports it.
    await this.database.then((database) => adoptUnsaved(database, this.editor.catalogue)).catch(() => {});
    const [example, id] = [address.get("example"), address.get("graph")];
    const stored = await this.list();
    const named = stored.find((each) => each.id === id);
    const copy = example ? stored.find((each) => each.example === example) : undefined;
    const last = stored.find((each) => each.id === recall("last")) ?? stored.at(0);
    const choices = [
      () => ((named ?? copy) ? this.open((named ?? copy)!) : example && this.openExample(example)),
      () => last && this.open(last),
      () => this.openExample(FIRST_EXAMPLE),
      () => this.create(),
    ];
    for (const choice of choices) {
      if (this.editor.state.opened === 0)
        await this.editor.notices.attempt("Could not open the graph", choice);
    }
    if (this.id === id) this.editor.enter(address.get("in") ?? undefined);
    this.editor.state$
      .pipe(
        distinctUntilChanged((a, b) => a.scope === b.scope),
        filter(({ opened }) => opened > 0),
      )
      .subscribe(() => this.showScope());
  }

  /** Empty if storage is blocked, which the save state reports. */
  async list(): Promise<StoredGraph[]> {
    return (await this.listWithDeleted()).filter(({ deleted }) => !deleted);
  }

  async listWithDeleted(): Promise<StoredGraph[]> {
    await Promise.all(this.autosaves.map((autosave) => autosave.settled()));
    return this.database.then(listGraphs).catch(() => []);
  }

  /** The open graph, if the store has refused its last changes. */
  async unsaved(): Promise<Omit<StoredGraph, "revision"> | undefined> {
    await this.autosave$.value.settled();
    const { unsaved } = this.autosave$.value;
    return unsaved && { id: this.id, name: unsaved.name, text: writeGraph(unsaved), modified: Date.now() };
  }

  open(stored: StoredGraph): void {
    const { id, revision, example } = stored;
    const { graph, warnings } = restoreGraph(stored, this.editor.catalogue);
    this.show(graph, { id, revision, example });
    this.editor.notices.warn(`“${graph.name}” was opened with changes`, warnings);
    this.rescueUnsaved(stored);
  }

  async create(graph = emptyGraph("Untitled"), example?: string): Promise<void> {
    const named = { ...graph, name: await this.freeName(graph.name) };
    this.show(named, newTicket(example));
    this.autosave$.value.save(named);
  }

  /** Opens a fresh copy. One that was never changed serves again. */
  async openExample(id: string): Promise<void> {
    const example = examples.find((each) => each.id === id);
    if (!example) throw new Error(`there is no example named “${id}”`);
    const untouched = (await this.list()).find((each) => each.example === id && each.revision === 1);
    if (untouched) this.open(untouched);
    else await this.create(await withExampleFiles(await example.load(this.editor.catalogue)), id);
  }

  download(): void {
    download(this.editor.graph.name, "graph.json", writeGraph(this.editor.graph));
  }

  async rename(stored: StoredGraph, name: string): Promise<void> {
    if (stored.id === this.id) this.editor.edit({ type: "describe", changes: { name } });
    else
      await saveGraph(await this.database, stored, {
        ...restoreGraph(stored, this.editor.catalogue).graph,
        name,
      });
  }

  async duplicate(stored: StoredGraph): Promise<void> {
    const name = await this.freeName(`${stored.name} copy`);
    await saveGraph(await this.database, newTicket(), {
      ...restoreGraph(stored, this.editor.catalogue).graph,
      name,
    });
  }

  async delete(stored: StoredGraph): Promise<void> {
    if (stored.id === this.id) {
      const other = (await this.list()).find(({ id }) => id !== stored.id);
      if (other) this.open(other);
      else await this.create();
    }
    await markDeleted(await this.database, stored.id, Date.now());
  }

  async restore(stored: StoredGraph): Promise<void> {
    await markDeleted(await this.database, stored.id, undefined);
  }

  async purge({ id }: StoredGraph): Promise<void> {
    await purgeGraph(await this.database, id);
    await replaceExploration(id);
    for (const key of ["draft", "hung"]) remember(`${key}.${id}`, undefined);
    forgetUnsaved(id);
  }

  private async freeName(wanted: string): Promise<string> {
    const taken = new Set((await this.list()).map(({ name }) => name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
    return name;
  }

  private show(graph: Graph, ticket: Ticket): void {
    const { state$, unsaved } = this.autosave$.value;
    if (unsaved && state$.value.status === "failed") {
      const run = (): void => download(unsaved.name, "graph.json", writeGraph(unsaved));
      const action = { title: "Download", run };
      this.editor.notices.show({
        text: `“${unsaved.name}” is not saved.`,
        tone: "error",
        details: [],
        action,
      });
    }
    this.left = this.autosaves.filter((autosave) => autosave.unsaved);
    this.autosave$.next(this.autosaveFor(ticket));
    this.loaded = graph;
    this.editor.load(graph);
    this.showAddress();
  }

  private autosaveFor(ticket: Ticket): Autosave {
    const autosave: Autosave = new Autosave(this.database, ticket, () => {
      this.editor.notices.warn("This graph was changed in another tab", [
        "Both versions are kept: this tab now saves to a copy.",
      ]);
      if (autosave !== this.autosave$.value) return;
      this.showAddress();
      this.editor.edit({ type: "describe", changes: { name: `${this.editor.graph.name} copy` } });
    });
    return autosave;
  }

  private showAddress(): void {
    const { id, example } = this.autosave$.value.ticket;
    history.replaceState(
      null,
      "",
      `?${new URLSearchParams(example ? { example, graph: id } : { graph: id })}`,
    );
    remember("last", id);
    this.showScope();
  }

  private showScope(): void {
    const address = new URL(location.href);
    if (this.editor.scope === undefined) address.searchParams.delete("in");
    else address.searchParams.set("in", this.editor.scope);
    history.replaceState(null, "", address);
  }

  private rescueUnsaved(stored: StoredGraph): void {
    const kept = recallUnsaved(stored.id);
    if (!kept) return;
    const { revision, text } = kept;
    const forget = (): void => forgetUnsaved(stored.id);
    if (text === stored.text) return forget();
    // One write may have been under way. Any more came from another tab, and are newer.
    const isLatest = stored.revision <= revision + 1;
    if (isLatest) this.editor.edit({ type: "replace", graph: readGraph(text, this.editor.catalogue).graph });
    else {
      this.editor.notices.warn("A tab closed with changes to this graph that were not saved", [
        "They are under File › Versions.",
      ]);
    }
    // Whichever of the two is not on show becomes a version.
    const [name, other] = isLatest ? ["", stored.text] : ["Not saved when a tab closed", text];
    this.database.then((database) => addVersion(database, stored.id, name, other)).then(forget, () => {});
  }
}
