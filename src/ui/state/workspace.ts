import { BehaviorSubject, distinctUntilChanged, filter, type Observable, Subject, switchMap } from "rxjs";
import { emptyGraph, type Graph } from "../../graph/document.ts";
import { readGraph, writeGraph } from "../../graph/file.ts";
import type { Database, StoredGraph } from "../../storage/database.ts";
import {
  currentRecord,
  listGraphs,
  markDeleted,
  newGraphRevision,
  purgeGraph,
  restoreGraph,
  saveGraph,
  type GraphRevision,
} from "../../storage/graphs.ts";
import { recall, remember, settingNamesOf } from "../../storage/preferences.ts";
import { adoptUnsaved, clearUnsaved, stashUnsaved, readUnsaved } from "../../storage/unsaved.ts";
import { addVersion } from "../../storage/versions.ts";
import { download } from "../base/download.ts";
import { copyExploration, replaceExploration } from "../../storage/explorations.ts";
import { Autosave, type SaveState } from "./autosave.ts";
import type { Editor } from "./editor.ts";
import { withExampleFiles } from "./example-files.ts";
import { examples, FIRST_EXAMPLE } from "./examples.ts";
import { freeName, namedApart } from "./fork.ts";

/** How often a save that failed is tried again, in case room has been made. */
const RETRY_INTERVAL_MS = 5000;

/** The user's graphs, and which of them is open. Whatever is opened becomes a graph of its own. */
export class Workspace {
  private readonly autosave$: BehaviorSubject<Autosave>;
  readonly saveState$: Observable<SaveState>;
  /** Emits when a graph has forked, once the copy has all that was stored for the original. */
  readonly forks$ = new Subject<{ readonly from: string; readonly to: string }>();
  /** The id under which the open graph was opened. Unlike `id`, a fork does not change it. */
  openedId = "";
  private loaded: Graph | undefined;
  /** Of graphs that were left before their last save had ended. */
  private left: Autosave[] = [];

  constructor(
    private readonly editor: Editor,
    readonly database: Promise<Database>,
  ) {
    this.autosave$ = new BehaviorSubject(this.autosaveFor(newGraphRevision()));
    this.saveState$ = this.autosave$.pipe(switchMap((autosave) => autosave.state$));
    this.loaded = editor.graph;
    editor.graph$.subscribe((graph) => {
      if (graph !== this.loaded) this.autosave$.value.save(graph);
      this.loaded = undefined;
    });
  }

  get id(): string {
    return this.autosave$.value.base.id;
  }

  private get autosaves(): Autosave[] {
    return [...this.left, this.autosave$.value];
  }

  /** Opens what the address names, else the graph last used, else the first example. */
  async start(): Promise<void> {
    addEventListener("pagehide", () => {
      for (const { base, unsaved } of this.autosaves) if (unsaved) stashUnsaved(base, unsaved);
    });
    addEventListener("beforeunload", (event) => {
      if (this.autosaves.some(({ state$ }) => state$.value.status === "failed")) event.preventDefault();
    });
    const address = new URLSearchParams(location.search);
    setInterval(() => this.autosaves.forEach((autosave) => autosave.retry()), RETRY_INTERVAL_MS);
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
    else if (id && !named) await this.reportMissing(id);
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
    await this.settled();
    return this.database.then(listGraphs).catch(() => []);
  }

  /** Waits for the saves under way, after which `id` is that of the copy if one of them forked. */
  async settled(): Promise<void> {
    await Promise.all(this.autosaves.map((autosave) => autosave.settled()));
  }

  /** Goes on in a copy of the open graph, because another tab has stored something for it that must stay. */
  fork(): Promise<void> {
    return this.autosave$.value.fork(this.editor.graph);
  }

  /** The open graph, if the store has refused its last changes. */
  async unsaved(): Promise<Omit<StoredGraph, "revision"> | undefined> {
    await this.autosave$.value.settled();
    const { unsaved } = this.autosave$.value;
    return unsaved && { id: this.id, name: unsaved.name, text: writeGraph(unsaved), modified: Date.now() };
  }

  /** Opens a graph of a list as it is stored now. The open graph stays, unless another tab has saved it since. */
  async openListed(listed: StoredGraph): Promise<void> {
    if (!(await this.holdsLatest(listed.id))) this.open(await currentRecord(await this.database, listed));
  }

  private open(stored: StoredGraph): void {
    const { id, revision, example } = stored;
    const { graph, warnings } = restoreGraph(stored, this.editor.catalogue);
    this.show(graph, { id, revision, example });
    this.editor.notices.warn(`“${graph.name}” was opened with changes`, warnings);
    this.rescueUnsaved(stored);
  }

  async create(graph = emptyGraph("Untitled"), example?: string): Promise<void> {
    const named = { ...graph, name: freeName(graph.name, await this.names()) };
    this.show(named, newGraphRevision(example));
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

  async rename(listed: StoredGraph, name: string): Promise<void> {
    if (await this.holdsLatest(listed.id)) return this.editor.edit({ type: "describe", changes: { name } });
    const database = await this.database;
    const stored = await currentRecord(database, listed);
    await saveGraph(database, stored, { ...restoreGraph(stored, this.editor.catalogue).graph, name });
    if (listed.id === this.id) await this.openListed(listed);
  }

  async duplicate(listed: StoredGraph): Promise<void> {
    const [database, taken] = await Promise.all([this.database, this.names()]);
    const { graph } = restoreGraph(await currentRecord(database, listed), this.editor.catalogue);
    await saveGraph(database, newGraphRevision(), { ...graph, name: freeName(`${graph.name} copy`, taken) });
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

  async purge({ id, name }: StoredGraph): Promise<void> {
    if (!(await purgeGraph(await this.database, id)))
      throw new Error(`“${name}” has been restored in another tab`);
    await replaceExploration(id);
    for (const setting of settingNamesOf(id)) remember(`${setting}.${id}`, undefined);
  }

  private async names(): Promise<Set<string>> {
    return new Set((await this.list()).map(({ name }) => name));
  }

  /** Whether the graph is open here, and the store has no later state of it that could be opened without loss. */
  private async holdsLatest(id: string): Promise<boolean> {
    await this.settled();
    const stored = await (await this.database).get("graphs", id);
    const { base, unsaved } = this.autosave$.value;
    return id === base.id && (unsaved !== undefined || stored?.revision === base.revision);
  }

  private async reportMissing(id: string): Promise<void> {
    const { notices, graph } = this.editor;
    const deleted = (await this.listWithDeleted()).find((each) => each.id === id);
    const instead = `“${graph.name}” was opened instead.`;
    if (!deleted) {
      const advice =
        "Graphs stay in the browser that made them. Use Share there for a link that opens anywhere.";
      return notices.warn("The graph in this address is not in this browser", [instead, advice]);
    }
    const run = (): void =>
      void notices.attempt("Could not restore the graph", async () => {
        await this.restore(deleted);
        await this.openListed(deleted);
      });
    const text = `The graph in this address, “${deleted.name}”, has been deleted`;
    notices.show({ text, tone: "warning", details: [instead], action: { title: "Restore", run } });
  }

  private show(graph: Graph, base: GraphRevision): void {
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
    this.openedId = base.id;
    this.autosave$.next(this.autosaveFor(base));
    this.loaded = graph;
    this.editor.load(graph);
    this.showAddress();
  }

  private autosaveFor(base: GraphRevision): Autosave {
    const autosave: Autosave = new Autosave(this.database, base, (from, saved) =>
      this.completeFork(autosave, from, saved),
    );
    return autosave;
  }

  /** Gives a copy the original's settings and exploration, and a name of its own. Its versions came with the save. */
  private async completeFork(autosave: Autosave, from: string, saved: Graph): Promise<void> {
    const { editor } = this;
    const to = autosave.base.id;
    for (const setting of settingNamesOf(from)) remember(`${setting}.${to}`, recall(`${setting}.${from}`));
    clearUnsaved(to);
    if (autosave === this.autosave$.value) this.showAddress();
    await editor.notices.attempt("Could not copy the results of Explore", () => copyExploration(from, to));
    this.forks$.next({ from, to });
    // Not `names()`, which would wait for the very save that is calling this.
    const others = (await listGraphs(await this.database)).filter(({ id, deleted }) => id !== to && !deleted);
    const taken = new Set(others.map(({ name }) => name));
    const renamed = namedApart(autosave.unsaved ?? saved, taken);
    if (autosave === this.autosave$.value) editor.rewriteHistory((graph) => namedApart(graph, taken));
    else autosave.save(renamed);
    editor.notices.warn("This graph was changed in another tab", [
      `Both are kept: this tab’s work is saved as “${renamed.name}”.`,
    ]);
  }

  private showAddress(): void {
    const { id, example } = this.autosave$.value.base;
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
    const kept = readUnsaved(stored.id);
    if (!kept) return;
    const { revision, text } = kept;
    const forget = (): void => clearUnsaved(stored.id);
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
