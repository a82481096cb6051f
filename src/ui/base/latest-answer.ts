import type { ReactiveControllerHost } from "lit";
import type { BehaviorSubject } from "rxjs";
import type { EngineClient } from "../../engine/client.ts";
import type { ValuePart } from "../../engine/preview.ts";
import { messageOf } from "../../fl/error.ts";
import type { NodeId } from "../../graph/document.ts";

/** One value of one node. A new object stands for each new value, which tells its readers to ask again. */
export interface Source {
  readonly engine: EngineClient;
  readonly node: NodeId;
  /** Where there is a viewport that can show the defects of a mesh. */
  readonly defectsOf$?: BehaviorSubject<ValuePart | undefined>;
}

/** The answer to the latest query. The one before stays on show meanwhile, so that nothing flickers. */
export class LatestAnswer<T> {
  answer?: T;
  problem?: string;
  private awaited?: Promise<T | undefined>;

  constructor(private readonly host: ReactiveControllerHost) {}

  get isPending(): boolean {
    return this.awaited !== undefined;
  }

  follow(query: Promise<T | undefined>): void {
    this.awaited = query;
    this.host.requestUpdate();
    const settle = (answer?: T, problem?: string): void => {
      if (this.awaited !== query) return;
      Object.assign(this, { answer, problem, awaited: undefined });
      this.host.requestUpdate();
    };
    query.then(settle, (error) => settle(undefined, messageOf(error)));
  }

  forget(): void {
    this.answer = this.problem = this.awaited = undefined;
  }
}
