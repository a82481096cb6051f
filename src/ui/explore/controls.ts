// What the views of an exploration have in common.
import { css, html, type TemplateResult } from "lit";
import { EMPTY, type Observable, switchMap } from "rxjs";
import type { Objective } from "../../explore/pareto.ts";
import type { Editor } from "../state/editor.ts";
import { controls } from "../base/styles.ts";

const own = css`
  :host {
    display: grid;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  th {
    color: var(--pf-muted);
    font-size: 12px;
    font-weight: 500;
    text-align: left;
  }
  .bar {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    min-height: 28px;
  }
  .bar > select {
    height: 24px;
    padding: 0 4px;
  }
  .rest {
    flex: 1;
  }
  .front::before {
    content: "";
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--pf-orange);
  }
`;

export const exploreStyles = [controls, own];

/** Passes on nothing while the view is closed, so that editing the graph then costs it no work. */
export function whileOpen<T>({ exploring$ }: Editor, source: Observable<T>): Observable<T> {
  return exploring$.pipe(switchMap((isOpen) => (isOpen ? source : EMPTY)));
}

export function emit<T>(from: HTMLElement, type: `pf-${string}`, detail: T): void {
  from.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}

export function chooser<T>(
  label: string,
  options: readonly (readonly [value: T, title: string])[],
  chosen: T,
  choose: (value: T) => void,
): TemplateResult {
  const onChange = (event: Event): void =>
    choose(options[(event.target as HTMLSelectElement).selectedIndex][0]);
  return html`<select aria-label=${label} @change=${onChange}>
    ${options.map(([value, title]) => html`<option .selected=${value === chosen}>${title}</option>`)}
  </select>`;
}

export type Goal = Objective["goal"] | undefined;

export function goalChooser(name: string, goal: Goal, choose: (goal: Goal) => void): TemplateResult {
  const options = [
    [undefined, "No goal"],
    ["minimize", "Minimize"],
    ["maximize", "Maximize"],
  ] as const;
  return chooser<Goal>(`Goal for ${name}`, options, goal, choose);
}
