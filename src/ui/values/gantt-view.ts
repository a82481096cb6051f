import { css, html, type TemplateResult } from "lit";
import { ganttOf } from "../../building/gantt.ts";
import type { Activity } from "../../building/table.ts";

export const ganttStyles = css`
  .gantt {
    display: grid;
    grid-template-columns: fit-content(35%) 1fr;
    column-gap: 10px;
    margin: 0 10px 6px 0;
    font-size: 12px;
    line-height: 20px;
  }
  .track {
    position: relative;
    height: 20px;
  }
  .track > * {
    position: absolute;
    top: 0;
    height: 100%;
  }
  .day {
    color: var(--pf-muted);
    font-size: 11px;
    translate: -50%;
  }
  .rule {
    border-left: 1px solid var(--pf-border);
  }
  .bar {
    top: 4px;
    height: 12px;
    min-width: 2px;
    border-radius: 2px;
    background: var(--pf-accent);
    box-shadow: inset -1px 0 var(--pf-surface);
  }
  .bar:not(.critical) {
    top: 6px;
    height: 8px;
  }
  .critical {
    background: var(--pf-orange);
  }
  .slack {
    top: 9px;
    height: 0;
    border-top: 2px dotted var(--pf-muted);
  }
  /* The panel that holds a time slider says where the line is. Elsewhere it is off the page. */
  .now {
    left: var(--pf-elapsed, -999vw);
    border-left: 1.5px solid var(--pf-text);
    pointer-events: none;
  }
  .key {
    display: inline-block;
    width: 14px;
    margin-right: 5px;
    vertical-align: middle;
  }
`;

const daysText = (days: number): string => String(Number(days.toFixed(1)));

function describe({ task, storey, start, finish, slack, isCritical }: Activity): string {
  const when = `day ${daysText(start)} to ${daysText(finish)}`;
  return [task, storey, when, isCritical ? "critical" : `slack ${daysText(slack)}`]
    .filter(Boolean)
    .join(", ");
}

export function ganttView(activities: readonly Activity[]): TemplateResult {
  const { days, ticks, rows } = ganttOf(activities);
  const span = (from: number, to = from): string =>
    `left: ${(100 * from) / days}%${to > from ? `; width: ${(100 * (to - from)) / days}%` : ""}`;
  const track = (bars: readonly Activity[]): TemplateResult => {
    const { finish, slack } = bars.at(-1)!;
    return html`<div class="track">
      ${ticks.map((day) => html`<span class="rule" style=${span(day)}></span>`)}
      <span class="slack" style=${span(finish, finish + slack)}></span>
      ${bars.map(
        (bar) =>
          html`<span
            role="img"
            class="bar ${bar.isCritical ? "critical" : ""}"
            style=${span(bar.start, bar.finish)}
            title=${describe(bar)}
          ></span>`,
      )}
      <span class="now"></span>
    </div>`;
  };
  return html`<figure class="gantt" aria-label="Gantt chart">
    <span class="muted">Day</span>
    <div class="track">${ticks.map((day) => html`<span class="day" style=${span(day)}>${day}</span>`)}</div>
    ${rows.map(({ task, bars }) => html`<span class="clipped" title=${task}>${task}</span>${track(bars)}`)}
  </figure>`;
}

export const ganttKey = html`<span><span class="key bar critical"></span>Critical</span>
  <span><span class="key bar"></span>Has slack</span>`;
