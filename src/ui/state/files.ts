import { BehaviorSubject, distinctUntilChanged, map } from "rxjs";
import type { EngineClient } from "../../engine/client.ts";
import { FileStore, StoreFull } from "../../engine/files/store.ts";
import { messageOf } from "../../fl/error.ts";
import type { Progress } from "../../formats/io/file-host.ts";
import { follow, lastPart, type Links, tidyPath, withLinks } from "../../graph/files.ts";
import { wholeOf } from "../../storage/bundle.ts";
import { isFolderId } from "../../storage/contents.ts";
import { type Job, type Results, runJob } from "../../storage/jobs.ts";
import type { Editor } from "./editor.ts";
import type { Notice } from "./notices.ts";
import { choose, chosenItem, type Item } from "../base/file-picker.ts";
import { PsmLibraries } from "./psm-libraries.ts";

export interface Task extends Progress {
  readonly stop: () => void;
}

/** The files that this browser keeps, the work under way on them, and those that the open graph lacks. */
export class Files {
  readonly store = new FileStore();
  readonly libraries = new PsmLibraries();
  readonly tasks$ = new BehaviorSubject<readonly Task[]>([]);
  private plea?: Notice;

  constructor(
    private readonly editor: Editor,
    private readonly engine: EngineClient,
  ) {
    engine.missing$
      .pipe(
        map(() => this.missing),
        distinctUntilChanged((a, b) => a.join("\n") === b.join("\n")),
      )
      .subscribe((paths) => this.askFor(paths));
  }

  /** The files and folders that the last run wanted and did not find. */
  get missing(): string[] {
    const rootOf = (path: string): string =>
      follow(this.editor.graph.files, path)?.root ?? wholeOf(tidyPath(path));
    return [...new Set([...this.engine.missing$.value.values()].map(rootOf))];
  }

  /** Runs a job with a progress bar that can stop it. */
  async run<J extends Job>(task: string, job: J): Promise<Results[J["type"]]> {
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const show = (fraction: number): void =>
      this.tasks$.next(
        this.tasks$.value.map((each) => (each.stop === stop ? { task, fraction, stop } : each)),
      );
    this.tasks$.next([...this.tasks$.value, { task, fraction: 0, stop }]);
    try {
      return await runJob(job, show, controller.signal);
    } finally {
      this.tasks$.next(this.tasks$.value.filter((each) => each.stop !== stop));
    }
  }

  /** Stores items, and gives their ids. */
  async keep(items: readonly Item[]): Promise<string[]> {
    if (items.length === 0) return [];
    // Without this the browser may empty the store when the disk runs low. It is free to refuse.
    void navigator.storage?.persist?.().catch(() => {});
    const what = items.length === 1 ? lastPart(items[0].name) : `${items.length} files`;
    return this.run(`Storing ${what}`, { type: "keep", items });
  }

  /** Runs `work`, and tells the user if it fails for any reason but that they stopped it. */
  async attempt(failure: string, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (error instanceof DOMException && error.name === "AbortError") return;
      const run = (): void => this.editor.request({ type: "sheet", sheet: "files" });
      const remedy = error instanceof StoreFull && {
        details: ["Delete files that you no longer need, or free some disk space."],
        action: { title: "Stored files", run },
      };
      this.editor.notices.show({ text: `${failure}: ${messageOf(error)}`, tone: "error", ...remedy });
    }
  }

  /** Gives missing paths their contents. */
  relink(links: Links): void {
    const { graph, notices } = this.editor;
    const changed = Object.keys(links).filter(
      (path) => (follow(graph.files, path)?.id ?? links[path]) !== links[path],
    );
    this.editor.edit({ type: "replace", graph: withLinks(graph, links) });
    this.retry();
    notices.warn("Linked to other content than the graph was saved with", changed);
  }

  /** Runs the nodes that lacked a file again, since storing one may leave the graph as it was. */
  retry(): void {
    const waiting = [...this.engine.missing$.value.keys()];
    if (waiting.length > 0) this.engine.recompute(waiting);
  }

  private askFor(paths: readonly string[]): void {
    if (this.plea) this.editor.notices.dismiss(this.plea);
    if (paths.length === 0) return;
    const [path, ...others] = paths;
    const id = follow(this.editor.graph.files, path)?.id;
    const what = (id === undefined ? !/\.\w+$/.test(path) : isFolderId(id)) ? "folder" : "file";
    const { opened } = this.editor.state;
    const run = async (): Promise<void> => {
      await this.attempt(`Could not relink ${path}`, async () => {
        const item = chosenItem(await choose(what));
        const [content] = await this.keep(item ? [item] : []);
        if (content && this.editor.state.opened === opened) this.relink({ [path]: content });
      });
      this.askFor(this.missing);
    };
    this.plea = {
      text: `The ${what} “${path}” is not in this browser.`,
      tone: "warning",
      details: ["Relink it, or drop it on the page.", ...others.map((other) => `Also missing: ${other}`)],
      action: { title: "Relink", run: () => void run() },
    };
    this.editor.notices.show(this.plea);
  }
}
