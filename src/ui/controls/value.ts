import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { NodeId, NodeOf } from "../../graph/document.ts";
import { type ParameterNode, snap } from "../../graph/parameters.ts";
import { wholeRange } from "../../graph/slider-range.ts";
import type { SliderRange } from "../../program/expression.ts";
import { enterSliderValue, isCount } from "../actions/slider-value.ts";
import { contain } from "../base/events.ts";
import { readNumber } from "../typed-text/numbers.ts";
import { SessionElement } from "./session-element.ts";
import type { Running } from "../state/session.ts";
import { controls } from "../base/styles.ts";
import "./field.ts";
import "./swatch.ts";

/** The control of a slider, number, toggle, text or colour node. */
@customElement("pf-value")
export class ValueControl extends SessionElement<Running> {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        align-items: center;
        gap: 8px;
        min-width: 0;
      }
      pf-field {
        flex: 1;
        font-variant-numeric: tabular-nums;
      }
      input[type="range"] + pf-field {
        flex: none;
        width: max(var(--number-width, 68px), min(50%, var(--digits) * 1ch + 16px));
        text-align: right;
      }
      input[type="range"] {
        flex: 1;
        min-width: 0;
        height: 20px;
        margin: 0;
        border-radius: 10px;
        background: linear-gradient(to right, var(--pf-accent) var(--filled), var(--pf-border-strong) 0)
          center / 100% 3px no-repeat;
        cursor: pointer;
        appearance: none;
      }
      ::-webkit-slider-thumb {
        width: 14px;
        height: 14px;
        border: 2px solid var(--pf-accent);
        border-radius: 50%;
        background: var(--pf-raised);
        appearance: none;
      }
      ::-moz-range-thumb {
        width: 10px;
        height: 10px;
        border: 2px solid var(--pf-accent);
        border-radius: 50%;
        background: var(--pf-raised);
      }
      label {
        display: flex;
        align-items: center;
        gap: 8px;
      }
    `,
  ];

  @property() nodeId: NodeId = "";
  @property({ attribute: false }) node!: ParameterNode;
  @property() label = "";
  /** Whether the number field is a spinbutton, as it is in the Parameters tab. */
  @property({ type: Boolean }) spins = false;
  /** Whether a slider's ends are its author's to move, as in the configurator. */
  @property({ type: Boolean }) bounded = false;
  /** Found when the control is taken hold of, so that a drag does not search the graph at each tick. */
  @state() private count?: NodeId;
  private gesture = Symbol();

  constructor() {
    super();
    this.addEventListener("pointerdown", contain);
    this.addEventListener("dblclick", contain);
    const check = (): void => void (this.count = isCount(this.editor, this.nodeId) ? this.nodeId : undefined);
    for (const type of ["pointerdown", "focusin"]) this.addEventListener(type, check, { capture: true });
  }

  private set(id: NodeId, value: ParameterNode["value"], gesture?: symbol): void {
    this.editor.edit({ type: "update", id, changes: { value } as Partial<ParameterNode> }, gesture);
  }

  private rangeOf(slider: NodeOf<"slider">): SliderRange {
    const { min, max, step } = slider;
    return this.count === this.nodeId && Number.isInteger(slider.value)
      ? wholeRange(slider)
      : { min, max, step };
  }

  /** Moves a slider to the step that is nearest to `position`. */
  private slide(id: NodeId, range: SliderRange, position: number, gesture?: symbol): void {
    this.editor.edit({ type: "update", id, changes: { ...range, value: snap(position, range) } }, gesture);
  }

  private endGesture(): void {
    this.gesture = Symbol();
  }

  private numberField(node: NodeOf<"slider" | "number">): TemplateResult {
    const id = this.nodeId;
    const range = node.type === "slider" ? this.rangeOf(node) : undefined;
    const set = (value: number, gesture?: symbol): void =>
      range ? this.slide(id, range, value, gesture) : this.set(id, value, gesture);
    const step = range ? (range.step ?? (range.max - range.min) / 100) : 1;
    // The field is as wide as the slider's ends need, so that the track keeps its length during a drag.
    const digits = range ? Math.max(String(range.min).length, String(range.max).length) : 0;
    const stepBy = (steps: number): void => set(Number((node.value + steps * step).toPrecision(14)));
    const enter = (value: number, gesture?: symbol): void =>
      range && !gesture ? enterSliderValue(this.editor, id, value, !this.bounded) : set(value, gesture);
    return html`<pf-field
      style="--digits: ${digits}"
      .label=${this.label}
      .value=${String(node.value)}
      .spin=${this.spins ? { value: node.value, min: range?.min, max: range?.max, stepBy } : undefined}
      .step=${range ? step : "fine"}
      .commit=${(text: string, gesture?: symbol) => enter(readNumber(text, this.editor.catalogue), gesture)}
    ></pf-field>`;
  }

  private slider(node: NodeOf<"slider">): TemplateResult {
    const [range, { value }] = [this.rangeOf(node), node];
    const { min, max, step } = range;
    const filled = max > min ? (value - min) / (max - min) : 0;
    const onInput = (event: Event): void => {
      const position = (event.target as HTMLInputElement).valueAsNumber;
      // A pointer cannot mean more digits than this, and the rest would only clutter the field and the code.
      const digits = Math.min(100, Math.max(0, 3 - Math.floor(Math.log10(max - min))));
      this.slide(this.nodeId, range, step ? position : Number(position.toFixed(digits)), this.gesture);
    };
    return html`<input
      type="range"
      aria-label=${this.label}
      style="--filled: calc(7px + ${filled} * (100% - 14px))"
      min=${min}
      max=${max}
      step=${step ?? "any"}
      .value=${live(String(value))}
      @pointerdown=${this.endGesture}
      @input=${onInput}
      @change=${this.endGesture}
    />`;
  }

  private color(value: string): TemplateResult {
    const id = this.nodeId;
    const commit = (text: string): void => {
      const digits = /^#?([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.exec(text.trim())?.[1].toLowerCase();
      if (!digits) throw new Error("expected a colour such as #4c7ff0");
      this.set(id, `#${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits}`);
    };
    const pick = (next: string, gesture: symbol): void => this.set(id, next, gesture);
    return html`<pf-swatch .label=${this.label} .value=${value} .commit=${pick}></pf-swatch>
      <pf-field label="Hex code" .value=${value} .commit=${commit}></pf-field>`;
  }

  override render(): unknown {
    const { node, nodeId: id } = this;
    switch (node.type) {
      case "slider":
      case "number":
        return [node.type === "slider" ? this.slider(node) : nothing, this.numberField(node)];
      case "toggle":
        return html`<label>
          <input
            type="checkbox"
            aria-label=${this.label}
            .checked=${live(node.value)}
            @change=${() => this.set(id, !node.value)}
          />
          <span class="muted">${node.value ? "True" : "False"}</span>
        </label>`;
      case "color":
        return this.color(node.value);
      case "text":
        return html`<pf-field
          .label=${this.label}
          .lines=${1}
          .value=${node.value}
          .commit=${(text: string) => this.set(id, text)}
        ></pf-field>`;
    }
  }
}
