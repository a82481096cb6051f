import { css, html, nothing, svg, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Objective } from "../../explore/pareto.ts";
import type { Row } from "../../explore/study.ts";
import { type Dimension, fractionOf, showCoordinate, showReading } from "./dimensions.ts";
import { chooser, emit, exploreStyles, type Goal, goalChooser } from "./controls.ts";
import { Plot } from "./plot.ts";

/** In hundredths of the plot, from its top left. NaN for a design that lacks a value. */
type PlotPoint = readonly [x: number, y: number];
type Projection = (row: Row) => PlotPoint;

/** How many pixels from a dot the pointer may be. */
const HIT_RADIUS_PX = 12;
/** More designs than this get smaller dots. */
const SMALL_DOTS_ABOVE = 1000;
/** An SVG path does not darken where it overlaps itself, so dots are spread over several paths to show density. */
const LAYERS = 4;

/** Dots are the round ends of strokes with no length: an element for each would make a large run slow to brush. */
function dots(points: readonly PlotPoint[], colour: string, size: number, opacity = 1): unknown {
  // Of dots within a pixel or two of each other, one is enough.
  const cells = new Map(
    points.map((point) => [1000 * Math.round(3 * point[0]) + Math.round(point[1]), point]),
  );
  cells.delete(NaN);
  const layers = Array.from({ length: Math.min(LAYERS, cells.size) }, () => "");
  [...cells.values()].forEach(
    ([x, y], at) => (layers[at % LAYERS] += `M${x.toFixed(2)} ${y.toFixed(2)}h.001`),
  );
  return svg`<g stroke="var(--pf-${colour})" stroke-width=${size} stroke-opacity=${opacity}>
    ${layers.map((layer) => svg`<path d=${layer} />`)}
  </g>`;
}

/** Two columns against each other. A change of an axis's goal fires `pf-goals` with all the objectives. */
@customElement("pf-scatter")
export class ScatterPlot extends Plot {
  static override styles = [
    exploreStyles,
    css`
      :host {
        grid-template: auto minmax(0, 1fr) auto / auto minmax(0, 1fr);
        gap: 4px 6px;
        font-size: 12px;
      }
      .bar {
        grid-column: 1 / -1;
        gap: 4px;
      }
      .ends {
        display: flex;
        justify-content: space-between;
        max-width: 100%;
        color: var(--pf-muted);
        font-size: 11px;
        font-variant-numeric: tabular-nums;
      }
      .up {
        flex-direction: column-reverse;
        max-width: 80px;
        text-align: right;
      }
      .across {
        grid-column: 2;
      }
      .pointed {
        color: var(--pf-text);
      }
      .across > :nth-child(2) {
        order: 1;
      }
      .field {
        padding: 8px;
        border: solid var(--pf-border-strong);
        border-width: 0 0 1px 1px;
      }
      svg {
        display: block;
        width: 100%;
        height: 100%;
        overflow: visible;
      }
      .field.near {
        cursor: pointer;
      }
      path {
        fill: none;
        stroke-linecap: round;
        vector-effect: non-scaling-stroke;
      }
    `,
  ];

  @property({ attribute: false }) objectives: readonly Objective[] = [];
  /** Indices among the dimensions, across and up. */
  @state() private axes?: readonly number[];
  @state() private pointed?: Row;

  /** The goals, then other outputs. One goal alone is shown against the order of the designs. */
  private usualAxes(): number[] {
    const { dimensions } = this.selection;
    const goals = this.objectives.map(({ output }) => dimensions.findIndex((each) => each.output === output));
    const outputs = dimensions.flatMap(({ output }, at) => (output === undefined ? [] : at));
    if (goals.length === 1) return [0, goals[0]];
    return goals.length > 1 ? goals.slice(0, 2) : outputs.length > 1 ? outputs.slice(0, 2) : [1, outputs[0]];
  }

  private picker(axes: readonly number[], side: number): unknown {
    const { dimensions } = this.selection;
    const { name, output } = dimensions[axes[side]];
    const setGoal = (goal: Goal): void => {
      const others = this.objectives.filter((each) => each.output !== output);
      this.axes = axes;
      emit(this, "pf-goals", goal ? [...others, { output, goal }] : others);
    };
    const names = dimensions.map((each, at) => [at, each.name] as const);
    const goal = this.objectives.find((each) => each.output === output)?.goal;
    return [
      chooser(["Across", "Up"][side], names, axes[side], (at) => (this.axes = axes.with(side, at))),
      output === undefined ? nothing : goalChooser(name, goal, setGoal),
    ];
  }

  /** The design under the pointer. Of several, one on the front, and else one that is chosen. */
  private nearest(event: MouseEvent, place: Projection): Row | undefined {
    const { left, top, width, height } = this.renderRoot.querySelector("svg")!.getBoundingClientRect();
    const { front, chosen, others } = this.selection;
    let [best, least]: [Row | undefined, number] = [undefined, HIT_RADIUS_PX];
    [front, chosen, others].forEach((rows, rank) => {
      for (const row of rows) {
        const [x, y] = place(row);
        const distance =
          2 * rank + Math.hypot(left + (x * width) / 100 - event.x, top + (y * height) / 100 - event.y);
        if (distance < least) [best, least] = [row, distance];
      }
    });
    return best;
  }

  override render(): TemplateResult {
    const { selection, objectives, current, pointed } = this;
    const axes = this.axes ?? this.usualAxes();
    const [across, up] = axes.map((at) => selection.dimensions[at]);
    const place: Projection = (row) => [
      100 * fractionOf(across, across.coordinate(row)),
      100 - 100 * fractionOf(up, up.coordinate(row)),
    ];
    // The front is drawn as a line only when the two axes are its objectives.
    const isCurve =
      objectives.length === 2 &&
      objectives.every(({ output }) => [across.output, up.output].includes(output));
    const size = selection.chosen.length + selection.others.length > SMALL_DOTS_ABOVE ? 3.5 : 6;
    const all = (): unknown => [
      dots(selection.others.map(place), "border-strong", size, 0.7),
      dots(selection.chosen.map(place), "accent", size, 0.5),
      isCurve && selection.front.length > 1
        ? svg`<path stroke="var(--pf-orange)" d="M${selection.front.map(place).join("L")}" />`
        : nothing,
      dots(selection.front.map(place), "orange", 7),
    ];
    const rings = [current, pointed].flatMap((row) => (row ? [place(row)] : []));
    const ends = (axis: Dimension): unknown =>
      [axis.min, axis.max].map((end) => html`<span class="clipped">${showCoordinate(axis, end)}</span>`);
    const load = (event: MouseEvent): void => {
      const row = this.nearest(event, place);
      if (row) emit(this, "pf-load", row);
    };
    return html`<div class="bar">
        ${this.picker(axes, 1)}<span class="muted">against</span>${this.picker(axes, 0)}
      </div>
      <div class="ends up">${ends(up)}</div>
      <div
        class="field ${pointed ? "near" : ""}"
        @pointermove=${(event: PointerEvent) => (this.pointed = this.nearest(event, place))}
        @pointerleave=${() => (this.pointed = undefined)}
        @click=${load}
      >
        <svg
          role="img"
          aria-label="${up.name} against ${across.name}"
          viewBox="0 0 100 100"
          preserveAspectRatio="none"
        >
          ${guard([selection, across, up], all)} ${dots(rings, "text", 13)} ${dots(rings, "surface", 9)}
          ${dots(rings, "text", 5)}
        </svg>
      </div>
      <div class="ends across">
        ${ends(across)}
        <span class="pointed clipped">
          ${pointed && `Design ${pointed.index + 1}: ${[up, across].map((axis) => showReading(axis.reading(pointed))).join(" against ")}`}
        </span>
      </div>`;
  }
}
