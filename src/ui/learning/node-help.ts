import { css, html, nothing, type TemplateResult } from "lit";
import type { Catalogue } from "../../program/catalogue.ts";
import type { NodeDefinition } from "../../program/define-node.ts";
import { lookOf, socketMark } from "../base/appearance.ts";
import "./example.ts";

export const helpStyles = css`
  .help {
    display: grid;
    gap: 8px;
  }
  .help dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 2px 14px;
    margin: 0;
    font-size: 12px;
  }
  .help dt {
    display: flex;
    align-items: center;
    align-self: start;
    gap: 7px;
  }
  .help dd {
    margin: 0;
  }
`;

/** A node's help, all of it from its definition. */
export function nodeHelp(
  { summary, inputs, output, aliases, example }: NodeDefinition,
  catalogue: Catalogue,
): TemplateResult {
  return html`<div class="help">
    <p>
      ${summary}
      ${aliases?.length ? html`<span class="muted">Also named ${aliases.join(", ")}.</span>` : nothing}
    </p>
    <dl>
      ${inputs.flat().map(
        ({ name, type, item, optional }) =>
          html`<dt>${socketMark(lookOf((item ?? type).kinds), false)}${name}</dt>
            <dd class="muted">${type.wanted}${optional ? ", optional" : ""}</dd>`,
      )}
      <dt>${socketMark(lookOf(output.kinds))}gives</dt>
      <dd class="muted">${output.wanted}</dd>
    </dl>
    <pf-example .catalogue=${catalogue} .code=${example}></pf-example>
  </div>`;
}
