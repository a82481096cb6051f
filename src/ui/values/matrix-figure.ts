import { css, html, LitElement, nothing, svg } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { plural, show } from "../../fl/show.ts";
import type { MatrixPicture } from "../../program/value-types/matrix-picture.ts";

/** In CSS pixels: the most that an entry, and the whole picture, may span. */
const LARGEST = { entry: 14, picture: 256 };

/** A square for each entry of one sign. Vectors follow the theme, and stay sharp at any size. */
function squares({ entries, width, height }: MatrixPicture, sign: number): string {
  const side = Math.max(width, height) <= 64 ? 0.86 : 1;
  let path = "";
  for (const [at, entry] of entries.entries()) {
    if (Math.sign(entry) === sign)
      path += `M${at % width} ${Math.floor(at / width)}h${side}v${side}h-${side}z`;
  }
  return path;
}

/** Where a sparse matrix is positive and where negative. Pointing at an entry reads it out. */
@customElement("pf-matrix-figure")
export class MatrixFigure extends LitElement {
  static override styles = css`
    figure {
      margin: 10px 0 0;
    }
    figcaption {
      margin-bottom: 4px;
      color: var(--pf-muted);
      font-size: 12px;
      font-variant-numeric: tabular-nums;
    }
    b {
      margin-right: 4px;
      color: var(--pf-text);
      font-weight: 600;
    }
    svg {
      display: block;
      max-width: 100%;
      background: var(--pf-field);
      outline: 1px solid var(--pf-border);
    }
    .positive {
      fill: var(--pf-blue);
    }
    .negative {
      fill: var(--pf-orange);
    }
  `;

  @property({ attribute: false }) picture!: MatrixPicture;
  @state() private reading?: string;

  override render(): unknown {
    const { picture } = this;
    const { title, rows, columns, nonzeros, width, height } = picture;
    const size = `${rows} × ${columns} · ${plural(nonzeros, "nonzero")}`;
    const scale = Math.min(LARGEST.entry, LARGEST.picture / Math.max(rows, columns));
    // A very thin matrix is widened until it can be seen.
    const [across, down] = [columns, rows].map((count) => Math.max(count * scale, LARGEST.entry));
    return html`<figure>
      <figcaption>${title ? html`<b>${title}</b>` : nothing} ${this.reading ?? size}</figcaption>
      <svg
        role="img"
        aria-label="Matrix ${title} ${size}: blue where positive, orange where negative"
        viewBox="0 0 ${width} ${height}"
        preserveAspectRatio="none"
        width=${across}
        height=${down}
        @pointermove=${this.read}
        @pointerleave=${() => (this.reading = undefined)}
      >
        ${guard([picture], () => svg`<path class="positive" d=${squares(picture, 1)} /><path class="negative" d=${squares(picture, -1)} />`)}
      </svg>
    </figure>`;
  }

  private read(event: PointerEvent): void {
    const { rows, columns, width, height, entries } = this.picture;
    const frame = (event.currentTarget as Element).getBoundingClientRect();
    const row = Math.floor(((event.clientY - frame.top) / frame.height) * rows);
    const column = Math.floor(((event.clientX - frame.left) / frame.width) * columns);
    const isInside = row >= 0 && row < rows && column >= 0 && column < columns;
    const entry =
      width === columns && height === rows && isInside
        ? `: ${show(entries[row * width + column], 20, 6)}`
        : "";
    this.reading = isInside ? `row ${row + 1}, column ${column + 1}${entry}` : undefined;
  }
}
