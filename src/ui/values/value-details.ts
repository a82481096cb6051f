import { css, html, LitElement, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { EMPTY, map, type Observable, of, switchMap, timer } from "rxjs";
import type { EngineClient } from "../../engine/client.ts";
import type { NodeId } from "../../graph/document.ts";
import "../exchange/saved-file.ts";
import { Watch } from "../base/watch.ts";
import type { Source } from "../base/latest-answer.ts";
import "./value-part.ts";

/** A value is looked into only once it has stood for this many milliseconds, so that a drag has the worker to itself. */
const PAUSE = 200;

/** All about a node's value, kept current. */
@customElement("pf-value-details")
export class ValueDetails extends LitElement {
  static override styles = css`
    :host {
      display: block;
    }
  `;

  @property({ attribute: false }) engine!: EngineClient;
  @property({ attribute: false }) node!: NodeId;
  @property({ attribute: false }) defectsOf$: Source["defectsOf$"];

  private readonly source = new Watch(
    this,
    () => this.sources(),
    () => this.node,
  );

  private sources(): Observable<Source | undefined> {
    const { engine, node, defectsOf$ } = this;
    return engine.report(node).pipe(
      switchMap(({ status }, index) => {
        if (status === "computing") return EMPTY;
        if (status !== "value") return of(undefined);
        return timer(index === 0 ? 0 : PAUSE).pipe(map(() => ({ engine, node, defectsOf$ })));
      }),
    );
  }

  override render(): unknown {
    const source = this.source.value;
    return source
      ? keyed(
          source.node,
          html`<pf-saved-file .source=${source}></pf-saved-file
            ><pf-value-part .source=${source}></pf-value-part>`,
        )
      : nothing;
  }
}
