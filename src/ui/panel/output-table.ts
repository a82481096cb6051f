import { css, html, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { NodeId } from "../../graph/document.ts";
import { SessionElement } from "../controls/session-element.ts";
import type { Running } from "../state/session.ts";
import "../values/value-details.ts";
import { Watch } from "../base/watch.ts";

/** An output's value in full, if it is a table. */
@customElement("pf-output-table")
export class OutputTable extends SessionElement<Running> {
  static override styles = css`
    pf-value-details {
      margin: 2px 4px 12px 0;
    }
  `;

  @property() nodeId: NodeId = "";
  private readonly result = new Watch(
    this,
    () => this.session.evaluation.result(this.nodeId),
    () => this.nodeId,
  );

  override render(): unknown {
    const report = this.result.value?.report;
    if (report?.status !== "value" || !report.isTable) return nothing;
    return html`<pf-value-details
      .engine=${this.session.evaluation.engine}
      .node=${this.nodeId}
    ></pf-value-details>`;
  }
}
