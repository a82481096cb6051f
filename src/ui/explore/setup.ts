import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { itemsIn, listOf } from "../../explore/csv.ts";
import { levelsOf } from "../../explore/study.ts";
import { messageOf } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import type { NodeId } from "../../graph/document.ts";
import "../controls/field.ts";
import { readNumber } from "../typed-text/numbers.ts";
import { formStyles } from "../panel/form.ts";
import { SessionElement } from "../controls/session-element.ts";
import { Watch } from "../base/watch.ts";
import {
  type Draft,
  FIRST_DRAFT,
  jobOf,
  type OutputLine,
  outputLines,
  type ParameterLine,
  parameterLines,
  type Recording,
  type Varying,
} from "./draft.ts";
import { type Job, type Options, sizeOf } from "../../explore/job.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { emit, exploreStyles, goalChooser, whileOpen } from "./controls.ts";

const METHODS: Readonly<Record<Options["method"], readonly [title: string, use: string]>> = {
  sobol: ["Sobol", "Spreads designs evenly through the whole space, even if you stop early."],
  latin: ["Latin hypercube", "Covers the range of each parameter evenly, in random combinations."],
  grid: ["Grid", "Tries every combination of the steps."],
  optimize: ["Optimize", "Searches for the best designs by the goals, within the limits."],
};

function numberField(
  label: string,
  value: number | undefined,
  set: (value?: number) => void,
  catalogue: Catalogue,
): TemplateResult {
  return html`<pf-field
    .label=${label}
    placeholder="any"
    .value=${String(value ?? "")}
    .commit=${(text: string) => set(text.trim() ? readNumber(text, catalogue) : undefined)}
  ></pf-field>`;
}

function tick(label: string, name: string, isOn: boolean, set: (isOn: boolean) => void): TemplateResult {
  return html`<label class="bar">
    <input type="checkbox" aria-label=${label} .checked=${isOn} @change=${() => set(!isOn)} />
    <span class="clipped">${name}</span>
  </label>`;
}

/** The form for a sweep or a search. It fires `pf-start` with the job. */
@customElement("pf-explore-setup")
export class Setup extends SessionElement {
  static override styles = [
    exploreStyles,
    formStyles,
    css`
      :host {
        grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
      }
      .form {
        overflow: auto;
      }
      table {
        table-layout: fixed;
      }
      th:first-child {
        width: 31%;
      }
      th + th {
        padding-left: 14px;
      }
      td + td {
        padding: 2px 0 2px 6px;
      }
      td.muted {
        padding-left: 14px;
      }
      select {
        width: 100%;
      }
      .options {
        flex-wrap: wrap;
        column-gap: 20px;
      }
      .options pf-field {
        width: 72px;
      }
      footer.bar {
        gap: 12px;
        padding: 10px 16px;
        border-top: 1px solid var(--pf-border);
      }
      footer p::first-letter {
        text-transform: uppercase;
      }
    `,
  ];

  @property({ attribute: false }) draft = FIRST_DRAFT;
  /** How many rows a new run would take the place of. */
  @property({ type: Number }) replaces = 0;
  @state() private changes?: Draft;
  protected readonly content = new Watch(this, () => whileOpen(this.editor, this.editor.content$));
  protected readonly run = new Watch(this, () => whileOpen(this.editor, this.session.evaluation.engine.run$));

  private get chosen(): Draft {
    return this.changes ?? this.draft;
  }

  private change(changes: Partial<Draft>): void {
    this.changes = { ...this.chosen, ...changes };
  }

  /** A sweep gives a slider only values that it could be moved to, so what was typed may not be what is used. */
  private reportSnapping(id: NodeId, key: "min" | "max" | "step", typed: number): void {
    const { graph, catalogue } = this.editor;
    const { name, node, domain } = parameterLines(graph, this.chosen, catalogue).find(
      (line) => line.id === id,
    )!;
    const used = (domain as Partial<Varying>)[key];
    if (used === typed || node.type !== "slider") return;
    const steps = node.step ? ` in steps of ${node.step}` : "";
    this.editor.offer({
      text: `${name} goes from ${node.min} to ${node.max}${steps}, so ${typed} became ${used}. Change its range under Parameters.`,
      tone: "warning",
    });
  }

  private parameter({ id, name, node, isOn, domain }: ParameterLine): TemplateResult {
    const set = (changes: Partial<Varying>): void => {
      const { parameters } = this.chosen;
      this.change({ parameters: { ...parameters, [id]: { ...parameters[id], ...changes } } });
    };
    const cells = (): TemplateResult => {
      if (!isOn) return html`<td colspan="4" class="muted clipped">stays ${String(node.value)}</td>`;
      if (node.type === "toggle") return html`<td colspan="4" class="muted">false and true</td>`;
      if (domain.kind === "categorical") {
        const commit = (text: string): void => set({ values: [...new Set(itemsIn(text))] });
        return html`<td colspan="3">
            <pf-field label="Values of ${name}" .value=${listOf(domain.values)} .commit=${commit}></pf-field>
          </td>
          <td class="muted">with commas</td>`;
      }
      const [levels, step] = [levelsOf(domain), "step" in domain ? domain.step : undefined];
      const field = (label: string, key: "min" | "max" | "step", value?: number): TemplateResult => {
        const enter = (typed?: number): void => {
          set({ [key]: typed });
          if (typed !== undefined) this.reportSnapping(id, key, typed);
        };
        return html`<td>${numberField(label, value, enter, this.editor.catalogue)}</td>`;
      };
      return html`${field(`${name} from`, "min", domain.min)} ${field(`${name} to`, "max", domain.max)}
        ${field(`Step of ${name}`, "step", step)}
        <td class="muted">${levels === Infinity ? "continuous" : plural(Math.max(0, levels), "value")}</td>`;
    };
    return html`<tr>
      <td>${tick(`Vary ${name}`, name, isOn, (next) => set({ isOn: next }))}</td>
      ${cells()}
    </tr>`;
  }

  private output({ id, name, isOn, goal, min, max }: OutputLine): TemplateResult {
    const set = (changes: Partial<Recording>): void => {
      const { outputs } = this.chosen;
      this.change({ outputs: { ...outputs, [id]: { ...outputs[id], ...changes } } });
    };
    const cells = html`<td>${goalChooser(name, goal, (next) => set({ goal: next }))}</td>
      <td>${numberField(`${name} at least`, min, (next) => set({ min: next }), this.editor.catalogue)}</td>
      <td>${numberField(`${name} at most`, max, (next) => set({ max: next }), this.editor.catalogue)}</td>`;
    return html`<tr>
      <td>${tick(`Record ${name}`, name, isOn, (next) => set({ isOn: next }))}</td>
      ${isOn ? cells : nothing}
    </tr>`;
  }

  private method({ study }: Job): TemplateResult {
    const { method } = this.chosen;
    const option = (label: string, key: Exclude<keyof Options, "method">): TemplateResult =>
      html`<div class="bar">
        <span class="muted">${label}</span>
        ${numberField(label, this.chosen[key], (value) => this.change({ [key]: value ?? FIRST_DRAFT[key] }), this.editor.catalogue)}
      </div>`;
    const needsLevels = study.variables.some(({ kind }) => kind === "continuous");
    const forGrid = needsLevels ? option("Values where there is no step", "levels") : nothing;
    return html`<div class="bar" role="group" aria-label="Method">
        ${Object.entries(METHODS).map(
          ([key, [title]]) =>
            html`<button
              aria-pressed=${key === method}
              @click=${() => this.change({ method: key as Options["method"] })}
            >
              ${title}
            </button>`,
        )}
      </div>
      <p class="muted">${METHODS[method][1]}</p>
      <div class="bar options">
        ${method === "grid" ? forGrid : [option("Designs", "count"), option("Seed", "seed")]}
        ${option("Seconds allowed for each", "seconds")}
      </div>`;
  }

  private footer(job: Job): TemplateResult {
    let [summary, isSound] = ["", true];
    try {
      summary = plural(sizeOf(job), "design");
      if (this.replaces > 0)
        summary += `, in place of the ${this.replaces.toLocaleString("en")} under Results`;
    } catch (error) {
      [summary, isSound] = [messageOf(error), false];
    }
    return html`<footer class="bar">
      <p class="rest ${isSound ? "muted" : "error"}" aria-live="polite">${summary}</p>
      <button class="primary" ?disabled=${!isSound} @click=${() => emit(this, "pf-start", job)}>Start</button>
    </footer>`;
  }

  override render(): TemplateResult {
    const { graph } = this.editor;
    const isFigure = (id: NodeId): boolean => {
      const report = this.session.evaluation.latest(id);
      return report.status !== "value" || report.kind === "number" || report.kind === "boolean";
    };
    const parameters = parameterLines(graph, this.chosen, this.editor.catalogue);
    if (parameters.length === 0)
      return html`<p class="empty">There is nothing to vary yet. Add a slider to the graph.</p>`;
    const outputs = outputLines(graph, this.chosen, isFigure);
    const job = jobOf(graph, this.chosen, parameters, outputs);
    const table = (title: string, headings: string[], rows: unknown): TemplateResult =>
      html`<table>
        <tr>
          <th><h3 aria-level="2">${title}</h3></th>
          ${headings.map((heading) => html`<th>${heading}</th>`)}
          <td></td>
        </tr>
        ${rows}
      </table>`;
    const [varied, recorded] = [
      parameters.map((each) => this.parameter(each)),
      outputs.map((each) => this.output(each)),
    ];
    return html`<div class="form">
        <section>${table("Vary", ["From", "To", "Step"], varied)}</section>
        <section>
          ${table("Record", ["Goal", "At least", "At most"], recorded)}
          <p class="muted">Every Output node with a name is listed. A shape gives its measure.</p>
        </section>
        <section>${this.method(job)}</section>
      </div>
      ${this.footer(job)}`;
  }
}
