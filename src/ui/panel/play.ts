import { css, html, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Pause, Play } from "lucide";
import type { Graph, NodeId } from "../../graph/document.ts";
import { snap } from "../../graph/parameters.ts";
import { icon } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import type { Running } from "../state/session.ts";
import { controls } from "../base/styles.ts";

/** Milliseconds from one end of the slider to the other. */
const PLAYING_TIME = 15_000;

/** The sliders that set the time of a construction. */
export function timeSliders({ nodes }: Graph): Set<NodeId> {
  const sliders = new Set<NodeId>();
  for (const node of Object.values(nodes)) {
    const input = node.type === "operation" && node.name === "BUILTBY" ? node.inputs?.percent : undefined;
    if (input && "from" in input && nodes[input.from].type === "slider") sliders.add(input.from);
  }
  return sliders;
}

/** Moves a slider steadily to its end, as one step of undo. */
@customElement("pf-play")
export class PlayButton extends SessionElement<Running> {
  static override styles = [
    controls,
    css`
      :host {
        flex: none;
        margin-left: -34px;
      }
    `,
  ];

  @property() nodeId: NodeId = "";
  @property() label = "";
  @state() private gesture?: symbol;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.gesture = undefined;
  }

  private async play(): Promise<void> {
    const { editor, nodeId: id } = this;
    const gesture = (this.gesture = Symbol());
    let slider = editor.graph.nodes[id];
    if (slider.type !== "slider") return;
    const { min, max } = slider;
    const [from, began] = [slider.value < max ? slider.value : min, performance.now()];
    // Any other change to the slider, such as a drag or an undo, ends the playing.
    while (this.gesture === gesture && editor.graph.nodes[id] === slider && slider?.type === "slider") {
      const position = from + ((max - min) * (performance.now() - began)) / PLAYING_TIME;
      const value = snap(Math.min(max, Number(position.toPrecision(4))), slider);
      if (value !== slider.value) editor.edit({ type: "update", id, changes: { value } }, gesture);
      if (position >= max) break;
      slider = editor.graph.nodes[id];
      await new Promise(requestAnimationFrame);
    }
    if (this.gesture === gesture) this.gesture = undefined;
  }

  override render(): TemplateResult {
    const title = `${this.gesture ? "Pause" : "Play"} ${this.label}`;
    const toggle = (): unknown => (this.gesture ? (this.gesture = undefined) : this.play());
    return html`<button class="icon" title=${title} aria-label=${title} @click=${toggle}>
      ${icon(this.gesture ? Pause : Play)}
    </button>`;
  }
}
