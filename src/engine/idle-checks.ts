import { type Finding, runCheck } from "../fl/warnings.ts";
import type { NodeId } from "../graph/document.ts";
import type { NodeState, ValueState } from "./computation.ts";

/** The ticks of a drag follow each other more closely than this, so no check runs between them. */
const PAUSE_MILLISECONDS = 150;
const SLICE_MILLISECONDS = 4;

/** Runs the checks that nodes left with their values, in short slices, while the engine has nothing else to do. */
export class IdleChecks {
  private readonly waiting = new Map<NodeId, { readonly state: ValueState; next: number }>();
  private timer?: ReturnType<typeof setTimeout>;

  /** `found` gets a node's state again, with the warning of its first check that has one. */
  constructor(private readonly found: (id: NodeId, state: NodeState) => void) {}

  follow(id: NodeId, state: NodeState): void {
    if (state.status === "value" && state.checks) this.waiting.set(id, { state, next: 0 });
    else this.waiting.delete(id);
  }

  pause(): void {
    clearTimeout(this.timer);
  }

  resume(delay = PAUSE_MILLISECONDS): void {
    this.pause();
    if (this.waiting.size > 0) this.timer = setTimeout(() => this.slice(), delay);
  }

  private slice(): void {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    for (const [id, progress] of this.waiting) {
      const { checks = [] } = progress.state;
      let finding: Finding | undefined;
      for (; progress.next < checks.length && !finding; progress.next++) {
        const outcome =
          performance.now() > deadline ? "unfinished" : runCheck(checks[progress.next], deadline);
        if (outcome === "unfinished") return this.resume(0);
        finding = outcome;
      }
      this.waiting.delete(id);
      if (!finding) continue;
      const warning = [progress.state.warning, finding.text].filter(Boolean).join("\n");
      this.found(id, { ...progress.state, checks: undefined, warning, remedy: finding.remedy });
    }
  }
}
