import { css, html, nothing, svg, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Row } from "../../explore/study.ts";
import { followPointer } from "../base/events.ts";
import {
  type Brushes,
  coordinateAt,
  type Dimension,
  fractionOf,
  sampled,
  showCoordinate,
} from "./dimensions.ts";
import { emit, exploreStyles } from "./controls.ts";
import { Plot } from "./plot.ts";

/** More lines of one colour would only overplot. */
const MAX_LINES = 500;
/** A press that moves fewer pixels than this is a click, which clears the brush. */
const CLICK_TOLERANCE_PX = 3;
/** More labels along an axis would overlap. */
const MAX_TICKS = 7;
/** How many presses of a key move the end of a brush along a whole axis. */
const KEY_STEPS = 20;

/** Parallel coordinates: a line for each design. A drag along an axis fires `pf-brush` with the new brushes. */
@customElement("pf-parallel")
export class ParallelCoordinates extends Plot {
  static override styles = [
    exploreStyles,
    css`
      :host {
        overflow: auto hidden;
        font-size: 11px;
        font-variant-numeric: tabular-nums;
        -webkit-user-select: none;
        user-select: none;
      }
      .axes {
        position: relative;
        display: grid;
        grid-auto-columns: minmax(56px, 1fr);
        grid-auto-flow: column;
        min-width: min-content;
      }
      svg {
        position: absolute;
        top: 36px;
        width: 100%;
        height: calc(100% - 54px);
        overflow: visible;
        fill: none;
      }
      path {
        vector-effect: non-scaling-stroke;
      }
      .axis {
        position: relative;
        display: grid;
        grid-template: 18px 18px 1fr 18px / minmax(0, 1fr);
        place-items: center;
      }
      .axis > span {
        max-width: 94%;
      }
      .name {
        font-size: 12px;
      }
      .name.output {
        font-weight: 650;
      }
      .track {
        position: relative;
        width: 36px;
        height: 100%;
        background: linear-gradient(var(--pf-muted) 0 0) center / 1px 100% no-repeat;
        cursor: crosshair;
        touch-action: none;
      }
      .brush {
        position: absolute;
        inset-inline: 11px;
        border: 1.5px solid var(--pf-text);
        border-radius: 3px;
        background: color-mix(in srgb, var(--pf-surface) 45%, transparent);
      }
      .mark {
        position: absolute;
        left: 27px;
        max-width: 64px;
        padding: 0 3px;
        border-radius: 3px;
        background: var(--pf-surface);
        pointer-events: none;
        translate: 0 50%;
      }
      .axis:last-child .mark {
        inset-inline: auto 27px;
      }
    `,
  ];

  @property({ attribute: false }) brushes: Brushes = new Map();

  private brush(start: PointerEvent, at: number): void {
    const { bottom, height } = (start.currentTarget as HTMLElement).getBoundingClientRect();
    const dimension = this.selection.dimensions[at];
    const follow = ({ y }: PointerEvent): void => {
      const [a, b] = [start.y, y].map((each) => coordinateAt(dimension, (bottom - each) / height));
      const brushes = new Map(this.brushes).set(at, [Math.min(a, b), Math.max(a, b)]);
      if (Math.abs(y - start.y) < CLICK_TOLERANCE_PX) brushes.delete(at);
      emit(this, "pf-brush", brushes);
    };
    followPointer(start, follow, follow);
  }

  /** The arrows move the lower end of a brush, and with Shift the upper. */
  private press(event: KeyboardEvent, at: number): void {
    const step = { ArrowUp: 1 / KEY_STEPS, ArrowDown: -1 / KEY_STEPS }[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    const dimension = this.selection.dimensions[at];
    let [low, high] = this.brushes.get(at) ?? [dimension.min, dimension.max];
    const moved = (end: number): number =>
      coordinateAt(dimension, Math.round((fractionOf(dimension, end) + step) * KEY_STEPS) / KEY_STEPS);
    if (event.shiftKey) high = Math.max(low, moved(high));
    else low = Math.min(high, moved(low));
    emit(this, "pf-brush", new Map(this.brushes).set(at, [low, high]));
  }

  /** The ends of a brush, or the categories between the first and the last. */
  private marks(dimension: Dimension, range: readonly number[] = []): TemplateResult[] {
    const { categories, min, max } = dimension;
    const all = !categories ? range : categories.length <= MAX_TICKS ? [...categories.keys()] : [];
    return all
      .filter((each) => each > min && each < max)
      .map(
        (each) =>
          html`<span class="mark clipped" style="bottom: ${100 * fractionOf(dimension, each)}%"
            >${showCoordinate(dimension, each)}</span
          >`,
      );
  }

  private lines(rows: readonly Row[], colour: string, opacity: number, width = 1): unknown {
    const axes = this.selection.dimensions.slice(1);
    const course = (row: Row): string => {
      const heights = axes.map((axis) => 100 * (1 - fractionOf(axis, axis.coordinate(row))));
      const step = (height: number, at: number): string =>
        `${Number.isFinite(heights[at - 1]) ? "L" : "M"}${100 * at + 50} ${height.toFixed(2)}`;
      return heights.map((height, at) => (Number.isFinite(height) ? step(height, at) : "")).join("");
    };
    return svg`<g stroke="var(--pf-${colour})" stroke-opacity=${opacity} stroke-width=${width}>
      ${sampled(rows, MAX_LINES).map((row) => svg`<path d=${course(row)} />`)}
    </g>`;
  }

  private axis(dimension: Dimension, at: number): TemplateResult {
    const { name, output, min, max } = dimension;
    const range = this.brushes.get(at);
    const [low, high] = (range ?? []).map(
      (end) => 100 * Math.max(0, Math.min(1, fractionOf(dimension, end))),
    );
    const hint =
      range?.map((end) => showCoordinate(dimension, end)).join(" to ") ??
      "Drag, or use the arrows and Shift, to choose a range";
    return html`<div class="axis">
      <span class="name clipped ${output === undefined ? "" : "output"}" title=${name}>${name}</span>
      <span class="muted clipped">${showCoordinate(dimension, max)}</span>
      <div
        class="track"
        role="img"
        aria-label="Axis of ${name}"
        title=${hint}
        tabindex="0"
        @keydown=${(event: KeyboardEvent) => this.press(event, at)}
        @pointerdown=${(event: PointerEvent) => this.brush(event, at)}
      >
        ${range ? html`<div class="brush" style="top: ${100 - high}%; bottom: ${low}%"></div>` : nothing}
        ${this.marks(dimension, range)}
      </div>
      <span class="muted clipped">${showCoordinate(dimension, min)}</span>
    </div>`;
  }

  override render(): TemplateResult {
    const { dimensions, chosen, others, front } = this.selection;
    const opacity = (rows: readonly Row[]): number =>
      Math.max(0.14, Math.min(0.8, 3 / Math.sqrt(rows.length)));
    const all = (): unknown[] => [
      this.lines(others, "border-strong", opacity(others)),
      this.lines(chosen, "accent", opacity(chosen)),
      this.lines(front, "orange", opacity(front), 1.25),
    ];
    return html`<div class="axes">
      <svg viewBox="0 0 ${100 * (dimensions.length - 1)} 100" preserveAspectRatio="none" aria-hidden="true">
        ${guard([this.selection], all)} ${this.lines(this.current ? [this.current] : [], "text", 1, 2)}
      </svg>
      ${dimensions.map((dimension, at) => (at > 0 ? this.axis(dimension, at) : nothing))}
    </div>`;
  }
}
