import {
  BehaviorSubject,
  delay,
  distinctUntilChanged,
  filter,
  map,
  type Observable,
  of,
  scan,
  switchMap,
  throttleTime,
  timer,
} from "rxjs";
import { EngineClient } from "../../engine/client.ts";
import type { NodeReport } from "../../engine/reports.ts";
import type { Kind } from "../../fl/value.ts";
import type { NodeId } from "../../graph/document.ts";
import { recall, remember } from "../../storage/preferences.ts";
import type { Editor } from "./editor.ts";
import { Previews } from "./previews.ts";

/** A run that has lasted this long when the page closes counts as hung. */
const HANG_TIMEOUT_MS = 8000;
/** A worker that crashes again within this time is left stopped, since the graph is the likely cause. */
const CRASH_LOOP_MS = 60_000;

/** A node's last result, which stays on show while the next is computed. */
export interface Result {
  readonly report: Exclude<NodeReport, { status: "computing" }>;
  readonly computing: boolean;
}

/** Runs the open graph. One that was stopped, or never finished, reopens without running. */
export class Evaluation {
  readonly engine = new EngineClient();

  readonly previews: Previews;
  readonly showsTimes$ = new BehaviorSubject(false);

  private readonly settled = new Map<NodeId, Result["report"]>();

  constructor(editor: Editor, graphId: () => string) {
    const hungKey = (): string => `hung.${graphId()}`;
    let opened = 0;
    editor.content$.subscribe(({ history: { present: graph }, opened: now }) => {
      if (now === 0) return;
      if (now === opened) return this.engine.setGraph(graph);
      opened = now;
      this.settled.clear();
      this.engine.open(graph, { paused: recall(hungKey()) !== undefined });
    });
    this.engine.run$
      .pipe(
        map(({ status }) => status),
        distinctUntilChanged(),
        switchMap((status) =>
          status === "computing" ? timer(HANG_TIMEOUT_MS).pipe(map(() => status)) : of(status),
        ),
      )
      .subscribe((status) => remember(hungKey(), status === "ready" ? undefined : status));
    this.engine.run$
      .pipe(
        filter((run) => run.status === "stopped" && run.crash !== undefined),
        throttleTime(CRASH_LOOP_MS),
        // The client ends the old worker after it reports the crash.
        delay(0),
      )
      .subscribe(() => this.engine.resume());
    this.previews = new Previews(editor, this.engine);
  }

  result(id: NodeId): Observable<Result> {
    const unknown: Result = { report: this.settled.get(id) ?? { status: "idle" }, computing: false };
    return this.engine.report(id).pipe(
      scan((last: Result, report): Result => {
        if (report.status === "computing") return { report: last.report, computing: true };
        this.settled.set(id, report);
        return { report, computing: false };
      }, unknown),
    );
  }

  /** The node's last report other than "computing". */
  latest(id: NodeId): Result["report"] {
    const report = this.engine.lastReport(id);
    if (report.status !== "computing") this.settled.set(id, report);
    return this.settled.get(id) ?? { status: "idle" };
  }

  /** The kind of the node's value, whenever that changes. */
  kind(id: NodeId): Observable<Kind> {
    return this.result(id).pipe(
      map(({ report }) => (report.status === "value" ? report.kind : undefined)),
      filter((kind) => kind !== undefined),
      distinctUntilChanged(),
    );
  }
}
