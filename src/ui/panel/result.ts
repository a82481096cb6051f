import { html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { NodeId } from "../../graph/document.ts";
import { SessionElement } from "../controls/session-element.ts";
import type { Running } from "../state/session.ts";
import { controls } from "../base/styles.ts";
import { Watch } from "../base/watch.ts";

/** A node's result in one line. */
@customElement("pf-result")
export class ResultLine extends SessionElement<Running> {
  static override styles = controls;

  @property() nodeId: NodeId = "";
  private readonly result = new Watch(
    this,
    () => this.session.evaluation.result(this.nodeId),
    () => this.nodeId,
  );

  override render(): TemplateResult {
    const report = this.result.value?.report;
    if (report?.status === "value") return html`${report.summary}`;
    if (report?.status === "error") return html`<span class="error">${report.message}</span>`;
    return html`<span class="muted">no value</span>`;
  }
}
