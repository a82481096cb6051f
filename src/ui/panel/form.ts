// The parts of which the side panel's forms are made.
import { css, html, type TemplateResult } from "lit";
import { PlasmError } from "../../fl/error.ts";
import type { NodeId, NodeOf } from "../../graph/document.ts";
import { snap } from "../../graph/parameters.ts";
import type { SliderRange } from "../../program/expression.ts";
import "../controls/field.ts";
import { readNumber } from "../typed-text/numbers.ts";
import type { Editor } from "../state/editor.ts";

export const formStyles = css`
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 12px 16px;
  }
  section + section {
    border-top: 1px solid var(--pf-border);
  }
  h2 {
    font-size: 14px;
    font-weight: 600;
  }
  .line {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 28px;
  }
  .line > .caption {
    flex: 0 0 84px;
  }
  .line > pf-field,
  .line > pf-value,
  .grow {
    flex: 1;
    min-width: 0;
  }
  .mono {
    font: 12px var(--pf-mono);
  }
  button.link {
    flex: 0 1 auto;
    justify-content: start;
    min-width: 0;
    padding: 0 8px;
  }
  button.link.grow {
    flex: 1;
  }
`;

export function line(caption: string, content: unknown): TemplateResult {
  return html`<div class="line">
    <span class="caption muted clipped" title=${caption}>${caption}</span>${content}
  </div>`;
}

/** A line of text that may be left empty, and is then undefined. */
export function textLine(
  label: string,
  value: string | undefined,
  commit: (text: string | undefined) => void,
  { placeholder = "", multiline = false } = {},
): TemplateResult {
  const field = html`<pf-field
    .label=${label}
    .value=${value ?? ""}
    .placeholder=${placeholder}
    .multiline=${multiline}
    .commit=${(text: string) => commit(text.trim() || undefined)}
  ></pf-field>`;
  return line(label, field);
}

export function checkLine(label: string, checked: boolean, toggle: () => void): TemplateResult {
  return html`<label class="line">
    <span class="caption"></span><input type="checkbox" .checked=${checked} @change=${toggle} />${label}
  </label>`;
}

/** The fields for a slider's range. The value follows it. */
export function rangeFields(editor: Editor, id: NodeId, slider: NodeOf<"slider">): TemplateResult {
  const field = (key: keyof SliderRange, label: string): TemplateResult => {
    const commit = (text: string): void => {
      const { min, max, step } = slider;
      const range = {
        min,
        max,
        step,
        [key]: key === "step" && !text.trim() ? undefined : readNumber(text, editor.catalogue),
      };
      if (range.min >= range.max) throw new PlasmError("the minimum must be less than the maximum");
      if (range.step !== undefined && range.step <= 0)
        throw new PlasmError("the step must be above 0, or empty");
      const value = snap(slider.value, range);
      editor.edit({ type: "update", id, changes: { ...range, value } });
      if (value !== slider.value)
        editor.offer({ text: `To fit the new range, ${slider.value} became ${value}.` });
    };
    return html`<pf-field
      .label=${label}
      placeholder="any"
      .value=${String(slider[key] ?? "")}
      .commit=${commit}
    ></pf-field>`;
  };
  return html`${field("min", "Minimum")}<span class="muted">to</span>${field("max", "Maximum")}
    <span class="muted">step</span>${field("step", "Step")}`;
}
