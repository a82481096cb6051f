import { css, html, nothing } from "lit";
import { customElement } from "lit/decorators.js";
import { Check, ChevronDown, SquareFunction } from "lucide";
import type { CallsReport } from "../../engine/reports.ts";
import { nameOf } from "../../graph/ports.ts";
import { showMenu } from "../controls/menu.ts";
import { below } from "../controls/popup.ts";
import { icon } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";
import { Watch } from "../base/watch.ts";

/** Inside a function: says which call its nodes show the values of, and offers the other calls. */
@customElement("pf-call-picker")
export class CallPicker extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        align-items: center;
        min-width: 0;
        height: 28px;
        color: var(--pf-muted);
        font-size: 12px;
      }
      button {
        flex: 0 1 auto;
        min-width: 0;
        color: inherit;
      }
      p {
        padding: 0 8px;
      }
    `,
  ];

  private readonly report = new Watch(this, () => this.session.evaluation.engine.calls$);
  protected readonly content = new Watch(this, () => this.editor.content$);

  private callerName({ caller }: CallsReport["calls"][number]): string {
    const { graph, catalogue } = this.editor;
    return caller in graph.nodes
      ? nameOf(graph, graph.nodes[caller], catalogue)
      : (graph.functions[caller]?.label ?? "");
  }

  private offerCalls(event: Event, { scope, calls, shown }: CallsReport): void {
    const items = calls.map((call, at) => ({
      title: `${at + 1}. ${this.callerName(call)}`,
      hint: call.args,
      icon: at === shown ? Check : SquareFunction,
      run: () => this.session.evaluation.previews.preferCall(scope, call.caller),
    }));
    showMenu(below(event), [items]);
  }

  override render(): unknown {
    const report = this.report.value;
    if (!report || report.scope !== this.editor.scope) return nothing;
    const { calls, shown } = report;
    if (shown === undefined) return html`<p class="clipped">No values: nothing calls this function</p>`;
    const call = calls[shown];
    const among = calls.length > 1 ? ` (${shown + 1} of ${calls.length})` : "";
    const text = `Values from the ${call.isRepeated ? "first call" : "call"} by ${this.callerName(call)}${among}, with ${call.args}`;
    if (calls.length === 1) return html`<p class="clipped" title=${text}>${text}</p>`;
    return html`<button
      aria-haspopup="menu"
      title=${text}
      @click=${(event: Event) => this.offerCalls(event, report)}
    >
      <span class="clipped">${text}</span>${icon(ChevronDown)}
    </button>`;
  }
}
