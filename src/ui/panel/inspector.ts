import { css, html, nothing, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { of } from "rxjs";
import { plural } from "../../fl/show.ts";
import type { NodeReport } from "../../engine/reports.ts";
import type { GraphNode, NodeId } from "../../graph/document.ts";
import { whyMissing } from "../../graph/name-records.ts";
import { nameOf } from "../../graph/ports.ts";
import { callForm } from "../../program/reference.ts";
import { addFused, remedyFor } from "../actions/remedies.ts";
import { menuOf } from "../commands/commands.ts";
import { nodeColor, kindName } from "../base/appearance.ts";
import { slotStyles } from "../controls/slot.ts";
import { BUILT_IN, type Help } from "../base/built-in-help.ts";
import { icon } from "../base/icon.ts";
import { helpStyles, nodeHelp } from "../learning/node-help.ts";
import { SessionElement } from "../controls/session-element.ts";
import type { Result } from "../state/evaluation.ts";
import { controls } from "../base/styles.ts";
import "../values/value-details.ts";
import { Watch } from "../base/watch.ts";
import { formStyles } from "./form.ts";
import { inputsSection, settingsSection } from "./node-form.ts";
import { functionForm, graphForm } from "./scope-form.ts";

/** All about the selected node or, with none selected, about the graph or function on the canvas. */
@customElement("pf-inspector")
export class Inspector extends SessionElement {
  static override styles = [
    controls,
    formStyles,
    slotStyles,
    helpStyles,
    css`
      .heading {
        display: flex;
        align-items: baseline;
        gap: 8px;
      }
      small {
        margin-left: auto;
        white-space: nowrap;
      }
      p.error {
        overflow-wrap: anywhere;
      }
      .buttons {
        flex-wrap: wrap;
      }
    `,
  ];

  protected readonly content = new Watch(this, () => this.editor.content$);
  protected readonly library = new Watch(this, () => this.session.library.functions$);
  private readonly result = new Watch<Result>(
    this,
    () => (this.subject ? this.session.evaluation.result(this.subject) : of()),
    () => this.subject,
  );

  private get subject(): NodeId | undefined {
    const { selected } = this.editor;
    return selected.length === 1 ? selected[0] : undefined;
  }

  private goTo(id: NodeId | undefined): TemplateResult | typeof nothing {
    const { graph } = this.editor;
    const name =
      id &&
      (id in graph.nodes
        ? nameOf(graph, graph.nodes[id], this.editor.catalogue)
        : graph.functions[id]?.label);
    if (!name) return nothing;
    return html`<div class="line">
      <button class="outlined" @click=${() => this.editor.reveal(id)}>Go to ${name}</button>
    </div>`;
  }

  private warning(id: NodeId, { warning, remedy }: Extract<NodeReport, { status: "value" }>): unknown {
    const [title, mend] = remedyFor(this.session, id, remedy) ?? [];
    return html`${warning?.split("\n").map((line) => html`<p style="color: var(--pf-warning)">Warning: ${line}</p>`)}
    ${mend ? html`<div class="line"><button class="outlined" @click=${mend}>${title}</button></div>` : nothing}`;
  }

  private outcome(id: NodeId): TemplateResult | typeof nothing {
    const report = this.result.value?.report;
    switch (report?.status) {
      case "value":
        return html`${this.warning(id, report)}<pf-value-details
            @pf-fuse=${() => addFused(this.session, id)}
            .engine=${this.session.evaluation.engine}
            .node=${id}
            .defectsOf$=${this.session.evaluation.previews.defectsOf$}
          ></pf-value-details>`;
      case "error":
        return html`<p class="error">${report.message}</p>
          ${this.goTo(report.inside)}`;
      case "blocked":
        return html`<p class="muted">It cannot run, because a node before it has failed.</p>
          ${this.goTo(report.cause)}`;
      default:
        return nothing;
    }
  }

  private help(node: GraphNode): TemplateResult {
    if (whyMissing(node, this.editor.catalogue)) {
      return html`<section>
        <h3>Help</h3>
        <p>
          This node is a placeholder until its pack is loaded. Its inputs and wires are kept, and saved as
          they came.
        </p>
      </section>`;
    }
    const definition = node.type === "operation" ? this.editor.catalogue.find(node.name) : undefined;
    const { summary, example }: Help = BUILT_IN[node.type === "operation" ? "unknown" : node.type];
    const comment = node.type === "call" ? this.editor.graph.functions[node.function].comment : undefined;
    return html`<section>
      <h3>Help</h3>
      ${definition ? html`<code>${callForm(definition)}</code>${nodeHelp(definition, this.editor.catalogue)}` : html`<p>${comment ?? summary}</p>`}
      ${example && !comment ? html`<pf-example .catalogue=${this.editor.catalogue} .code=${example}></pf-example>` : nothing}
    </section>`;
  }

  private nodeForm(id: NodeId): TemplateResult {
    const { graph } = this.editor;
    const node = graph.nodes[id];
    const title = nameOf(graph, node, this.editor.catalogue);
    const report = this.result.value?.report;
    const time =
      report?.status === "value" && report.milliseconds >= 1 ? `${Math.round(report.milliseconds)} ms` : "";
    // The value of these stands in their own control.
    const plain = "value" in node || node.type === "note";
    return html`<section>
        <div class="heading">
          <h2 class="clipped">${title}</h2>
          <code style="color: ${nodeColor(node, this.editor.catalogue)}"
            >${kindName(graph, node, title)}</code
          >
          <small class="muted">${time}</small>
        </div>
        ${plain ? nothing : this.outcome(id)}
      </section>
      ${inputsSection(this.session, id)}${settingsSection(this.session, id)}${this.help(node)}`;
  }

  private selectionForm(count: number): TemplateResult {
    const [items] = menuOf(this.session, [
      "assemble",
      "alignRow",
      "alignColumn",
      "space",
      "group",
      "ungroup",
      "collapse",
      "duplicate",
      "delete",
    ]);
    return html`<section>
      <h2>${plural(count, "node")} selected</h2>
      <div class="line buttons">
        ${items.map((item) => html`<button class="outlined" @click=${item.run}>${icon(item.icon)}${item.title}</button>`)}
      </div>
    </section>`;
  }

  override render(): unknown {
    const { session, subject } = this;
    const { selected, scope } = this.editor;
    if (subject) return keyed(subject, this.nodeForm(subject));
    if (selected.length > 0) return this.selectionForm(selected.length);
    return scope === undefined ? graphForm(session) : functionForm(session, scope);
  }
}
