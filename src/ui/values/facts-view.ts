import { css, html, nothing } from "lit";
import type { Fact, Facts } from "../../program/value-types/facts.ts";
import "./matrix-figure.ts";

export const factStyles = css`
  table {
    width: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 2px 0;
    vertical-align: baseline;
  }
  th {
    color: var(--pf-muted);
    font-weight: normal;
    text-align: left;
  }
  td,
  th[scope="col"] {
    padding-left: 10px;
    text-align: right;
  }
  td[colspan="1"] {
    font-size: 12px;
  }
  td:not([colspan="1"]) {
    overflow-wrap: anywhere;
  }
  th[scope="col"] {
    font-size: 11px;
  }
  .facts {
    overflow-x: auto;
  }
`;

function row([label, ...values]: Fact, columns: number): unknown {
  if (label === "")
    return html`<tr>
      <td></td>
      ${values.map((value) => html`<th scope="col">${value}</th>`)}
    </tr>`;
  const span = values.length === 1 ? Math.max(columns, 2) : 1;
  return html`<tr>
    <th scope="row">${label}</th>
    ${values.map((value) => html`<td colspan=${span}>${value}</td>`)}
  </tr>`;
}

export function factsView({ facts, pictures = [] }: Facts): unknown {
  const columns = facts.reduce((most, fact) => Math.max(most, fact.length - 1), 1);
  const table = html`<div class="facts">
    <table>
      ${facts.map((fact) => row(fact, columns))}
    </table>
  </div>`;
  return html`${facts.length > 0 ? table : nothing}
  ${pictures.map((picture) => html`<pf-matrix-figure .picture=${picture}></pf-matrix-figure>`)}`;
}
