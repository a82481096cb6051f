import { css, html, nothing, svg, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Objective } from "../../explore/pareto.ts";
import type { Row } from "../../explore/study.ts";
import { controls } from "../styles.ts";
import { type Dimension, fractionOf, sampled, showCoordinate, showReading } from "./dimensions.ts";
import { chooser, emit, exploreStyles, type Goal, goalChooser } from "./parts.ts";
import { Plot } from "./plot.ts";

const MOST_DOTS = 1500;

/** Two columns against each other. A change of an axis's goal fires `pf-goals` with all the objectives. */
@customElement("pf-scatter")
export class Scatter extends Plot {
  static override styles = [
    controls,
    exploreStyles,
    css`
      :host {
        display: grid;
        grid-template: auto minmax(0, 1fr) auto / auto minmax(0, 1fr);
        gap: 4px 6px;
        font-size: 12px;
      }
      .bar {
        grid-column: 1 / -1;
        gap: 4px;
      }
      select {
        height: 24px;
        padding: 0 4px;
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
      circle {
        stroke: transparent;
        stroke-width: 3;
        cursor: pointer;
      }
      circle:hover {
        stroke: var(--pf-text);
      }
      .current circle {
        stroke: var(--pf-text);
        stroke-width: 2;
      }
    `,
  ];

  @property({ attribute: false }) objectives: readonly Objective[] = [];
  /** Indices among the dimensions, across and up. */
  @state() private axes?: readonly number[];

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

  override render(): TemplateResult {
    const { selection, objectives, current } = this;
    const axes = this.axes ?? this.usualAxes();
    const [across, up] = axes.map((at) => selection.dimensions[at]);
    const x = (row: Row): string => `${100 * fractionOf(across, across.coordinate(row))}%`;
    const y = (row: Row): string => `${100 - 100 * fractionOf(up, up.coordinate(row))}%`;
    const placed = (rows: readonly Row[]): Row[] =>
      sampled(rows, MOST_DOTS).filter((row) => Number.isFinite(across.coordinate(row) + up.coordinate(row)));
    const dots = (rows: readonly Row[], radius: number): unknown =>
      placed(rows).map(
        (row) => svg`<circle cx=${x(row)} cy=${y(row)} r=${radius} @click=${() => emit(this, "pf-load", row)}>
          <title>Design ${row.index + 1}: ${showReading(across.reading(row))}, ${showReading(up.reading(row))}</title>
        </circle>`,
      );
    // Seen along other axes than its own two, a front is not a curve.
    const isCurve =
      objectives.length === 2 &&
      objectives.every(({ output }) => [across.output, up.output].includes(output));
    const curve = isCurve ? placed(selection.front) : [];
    const all = (): unknown => svg`
      <g fill="var(--pf-border-strong)" fill-opacity="0.7">${dots(selection.others, 2.5)}</g>
      <g fill="var(--pf-accent)" fill-opacity="0.6">${dots(selection.chosen, 3)}</g>
      <g stroke="var(--pf-orange)">
        ${curve.slice(1).map((row, at) => svg`<line x1=${x(curve[at])} y1=${y(curve[at])} x2=${x(row)} y2=${y(row)} />`)}
      </g>
      <g fill="var(--pf-orange)">${dots(selection.front, 3.5)}</g>`;
    const ends = (axis: Dimension): unknown =>
      [axis.min, axis.max].map((end) => html`<span class="clipped">${showCoordinate(axis, end)}</span>`);
    return html`<div class="bar">
        ${this.picker(axes, 1)}<span class="muted">against</span>${this.picker(axes, 0)}
      </div>
      <div class="ends up">${ends(up)}</div>
      <div class="field">
        <svg role="img" aria-label="${up.name} against ${across.name}">
          ${guard([selection, across, up], all)}
          <g class="current" fill="none">${dots(current ? [current] : [], 6)}</g>
        </svg>
      </div>
      <div class="ends across">${ends(across)}</div>`;
  }
}
