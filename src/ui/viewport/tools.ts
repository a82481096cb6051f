import { html, LitElement, nothing } from "lit";
import { customElement, property } from "lit/decorators.js";
import {
  ArrowLeftRight,
  Box,
  Boxes,
  Camera,
  Footprints,
  Grid2x2,
  Hash,
  type IconNode,
  Maximize,
  Rotate3d,
  Ruler,
  Slice,
  Tag,
} from "lucide";
import type { Box3, Vector3 } from "three";
import { show } from "../../fl/show.ts";
import { attributeOf, chosenAmong, type Colouring } from "../../scene/colouring.ts";
import type { Scene } from "../../scene/scene.ts";
import { showMenu } from "../controls/menu.ts";
import { below } from "../controls/popup.ts";
import { icon, iconButton } from "../base/icon.ts";
import { controls } from "../base/styles.ts";
import { VIEWS } from "./camera.ts";
import { coordinateOf, type Section } from "./section.ts";
import { cardStyles, toolStyles } from "./styles.ts";

/** How the user has chosen to look. A tool that is off is undefined. */
export interface Tools {
  readonly explode?: number;
  readonly section?: Section;
  /** The dimension of the cells to number. A shape of a lower dimension shows its own. */
  readonly cells?: number;
  /** Undefined leaves it to the scene: plans and drawings show their names, and solids do not. */
  readonly names?: boolean;
  readonly colouring?: Colouring;
  readonly orthographic?: true;
  /** What the pointer does, in place of picking. */
  readonly mode?: "measure" | "walk";
  /** The most points of clouds to draw. */
  readonly budget: number;
}

const MILLION = 1_000_000;
const BUDGETS = [0.25, 1, 2, 5, 10].map((millions) => millions * MILLION);

export const DEFAULT_TOOLS: Tools = { budget: BUDGETS[1] };

const CELL_NAMES = ["Vertices", "Edges", "Faces", "Solids"];
const COLOURING_NAMES: Partial<Record<Colouring, string>> = {
  rgb: "RGB",
  height: "Height",
  intensity: "Intensity",
  class: "Class",
  cloud: "Cloud",
};

const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

/** The viewport's toolbar, with a row of settings for each tool in use. It emits `pf-tools`, `pf-fit` and `pf-screenshot`. */
@customElement("pf-viewport-tools")
export class ViewportTools extends LitElement {
  static override styles = [controls, cardStyles, toolStyles];

  @property({ attribute: false }) tools = DEFAULT_TOOLS;
  @property({ attribute: false }) scene?: Scene;
  @property({ attribute: false }) box!: Box3;
  /** From the model to the camera. */
  @property({ attribute: false }) direction!: Vector3;

  private change(change: Partial<Tools>): void {
    const tools = { ...this.tools };
    // A measure or a floor would be false on an exploded model, and a walk needs perspective.
    if (change.mode) tools.explode = tools.cells = undefined;
    if (change.mode === "walk") tools.orthographic = undefined;
    if ((change.explode ?? change.cells) !== undefined || (change.orthographic && tools.mode === "walk"))
      tools.mode = undefined;
    this.dispatchEvent(new CustomEvent<Tools>("pf-tools", { detail: { ...tools, ...change } }));
  }

  private fit(direction?: Vector3): void {
    this.dispatchEvent(new CustomEvent("pf-fit", { detail: { direction } }));
  }

  private showViews(event: Event): void {
    const views = Object.entries(VIEWS).map(([title, direction]) => ({
      title,
      icon: Box,
      run: () => this.fit(direction),
    }));
    showMenu(below(event), [views]);
  }

  /** A cut through the middle, whose face is towards the camera. */
  private cutAcross(axis: number): Section {
    return { axis, share: 0.5, flipped: this.direction.getComponent(axis) < 0 };
  }

  override render(): unknown {
    const { explode, section, cells } = this.tools;
    const { dim = -1, clouds = [], bounds } = this.scene ?? {};
    const toggle = <Tool extends keyof Tools>(
      tool: Tool,
      name: string,
      shape: IconNode,
      initial: Tools[Tool],
      applies: boolean,
    ): unknown => {
      const isOn = tool === "mode" ? this.tools[tool] === initial : this.tools[tool] !== undefined;
      return html`<button
        class="icon"
        aria-label=${name}
        title=${name}
        aria-pressed=${isOn}
        ?disabled=${!applies && !isOn}
        @click=${() => this.change({ [tool]: isOn ? undefined : initial })}
      >
        ${icon(shape)}
      </button>`;
    };
    return html`
      <div class="card" role="group" aria-label="Viewport tools">
        ${toggle("explode", "Exploded view", Boxes, 0.4, dim > 0)}
        ${toggle("section", "Section plane", Slice, this.cutAcross(clouds.length > 0 ? 2 : 1), bounds !== undefined)}
        ${toggle("cells", "Number and pick cells", Hash, Math.max(dim, 0), dim >= 0)}
        ${this.scene?.names ? this.namesButton(this.scene.names.length > 0) : nothing}
        ${toggle("mode", "Measure", Ruler, "measure", bounds !== undefined)}
        ${toggle("mode", "Walk at eye level", Footprints, "walk", bounds !== undefined)}
        ${toggle("orthographic", "Orthographic", Grid2x2, true, true)}
        ${iconButton(Rotate3d, "Standard views", (event) => this.showViews(event))}
        ${iconButton(Camera, "Save a PNG", () => this.dispatchEvent(new Event("pf-screenshot")), { disabled: !bounds })}
        <button class="icon" aria-label="Fit the model" title="Fit the model (F)" @click=${() => this.fit()}>
          ${icon(Maximize)}
        </button>
      </div>
      ${explode === undefined ? nothing : this.explodeRow(explode)}
      ${section ? this.sectionRow(section) : nothing}
      ${cells === undefined || dim < 0 ? nothing : this.cellRow(Math.min(cells, dim), dim)}
      ${clouds.length > 0 ? this.cloudRow([...new Set(clouds.flatMap(({ colourings }) => colourings))]) : nothing}
    `;
  }

  private namesButton(isOn: boolean): unknown {
    return html`<button
      class="icon"
      aria-label="Names of parts"
      title="Names of parts"
      aria-pressed=${isOn}
      @click=${() => this.change({ names: !isOn })}
    >
      ${icon(Tag)}
    </button>`;
  }

  private choices(names: readonly string[], chosen: number, choose: (index: number) => void): unknown {
    return names.map(
      (name, at) => html`<button aria-pressed=${at === chosen} @click=${() => choose(at)}>${name}</button>`,
    );
  }

  private explodeRow(explode: number): unknown {
    return html`<label class="card row">
      <span class="muted">Gap</span>
      <input
        type="range"
        min="0"
        max="2"
        step="0.02"
        .value=${String(explode)}
        @input=${(event: Event) => this.change({ explode: Number(valueOf(event)) })}
      />
    </label>`;
  }

  private sectionRow(section: Section): unknown {
    const { axis, share, flipped } = section;
    const place = this.box.isEmpty() ? "" : show(Number(coordinateOf(section, this.box).toFixed(3)));
    return html`<div class="card row" role="group" aria-label="Section">
      ${this.choices(["x", "y", "z"], axis, (chosen) => this.change({ section: this.cutAcross(chosen) }))}
      <input
        type="range"
        aria-label="Place of the section"
        aria-valuetext=${place}
        min="0"
        max="1"
        step="0.005"
        .value=${String(share)}
        @input=${(event: Event) => this.change({ section: { ...section, share: Number(valueOf(event)) } })}
      />
      <span class="place muted">${place}</span>
      <button
        class="icon"
        aria-label="Keep the other side"
        title="Keep the other side"
        @click=${() => this.change({ section: { ...section, flipped: !flipped } })}
      >
        ${icon(ArrowLeftRight)}
      </button>
    </div>`;
  }

  private cellRow(chosen: number, dim: number): unknown {
    const names = Array.from({ length: dim + 1 }, (_, k) => CELL_NAMES[k] ?? `${k}-cells`);
    return html`<div class="card row" role="group" aria-label="Cells to number">
      ${this.choices(names, chosen, (cells) => this.change({ cells }))}
    </div>`;
  }

  private cloudRow(colourings: readonly Colouring[]): unknown {
    const { colouring, budget } = this.tools;
    const chosen = chosenAmong(colourings, colouring);
    return html`<div class="card row">
      <select
        aria-label="Colour points by"
        title="Colour points by"
        @change=${(event: Event) => this.change({ colouring: valueOf(event) as Colouring })}
      >
        ${colourings.map((each) => html`<option value=${each} .selected=${each === chosen}>${COLOURING_NAMES[each] ?? attributeOf(each)}</option>`)}
      </select>
      <select
        aria-label="Point budget"
        title="The most points to draw"
        @change=${(event: Event) => this.change({ budget: Number(valueOf(event)) })}
      >
        ${BUDGETS.map((each) => html`<option value=${each} .selected=${each === budget}>Up to ${each / MILLION} M</option>`)}
      </select>
    </div>`;
  }
}
