import { BehaviorSubject } from "rxjs";
import { messageOf } from "../../fl/error.ts";

export interface NoticeAction {
  readonly title: string;
  readonly run: () => void;
}

export interface Notice {
  readonly text: string;
  readonly tone?: "error" | "warning";
  /** A notice with details stays until it is dismissed. */
  readonly details?: readonly string[];
  readonly action?: NoticeAction;
  /** For a notice that asks a question. */
  readonly answers?: readonly NoticeAction[];
}

const MOST = 3;

/** Short messages that float over the page. */
export class Notices {
  readonly shown$ = new BehaviorSubject<readonly Notice[]>([]);

  show(notice: Notice): void {
    const others = this.shown$.value.filter(({ text }) => text !== notice.text);
    this.shown$.next([...others, notice].slice(-MOST));
    if (!notice.details) setTimeout(() => this.dismiss(notice), notice.tone || notice.action ? 10_000 : 3500);
  }

  dismiss(notice: Notice): void {
    this.shown$.next(this.shown$.value.filter((each) => each !== notice));
  }

  warn(text: string, details: readonly string[]): void {
    if (details.length > 0) this.show({ text, details, tone: "warning" });
  }

  /** Runs `work`, and tells the user if it fails. */
  async attempt(failure: string, work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.show({ text: `${failure}: ${messageOf(error)}`, tone: "error" });
    }
  }
}
