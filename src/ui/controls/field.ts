import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { messageOf, PlasmError } from "../../fl/error.ts";
import { contain } from "../base/events.ts";
import type { Notice } from "../state/notices.ts";
import { controls } from "../base/styles.ts";
import { type Answer, Question } from "../typed-text/question.ts";
import { autosize } from "./autosize.ts";
import { holdsNumber, scrub, type Step, stepped } from "./scrub.ts";

/** What makes a field a spinbutton. */
export interface Spin {
  readonly value: number;
  readonly min?: number;
  readonly max?: number;
  readonly stepBy: (steps: number) => void;
}

/** Pixels between the field and its message. */
const GAP = 4;

function reasonOf(error: unknown): [problem: string, answers: readonly Answer[]] {
  return [
    error instanceof PlasmError ? error.detail : messageOf(error),
    error instanceof Question ? error.answers : [],
  ];
}

/** Tells the page of text that a field refused as it was left. The answers still work, and may raise the next question. */
function refuse(
  subject: string,
  [problem, answers]: ReturnType<typeof reasonOf>,
  commit: (text: string) => void,
): void {
  const run = (answer: Answer): void => {
    try {
      if ("text" in answer) commit(answer.text);
      else answer.run();
    } catch (error) {
      refuse(subject, reasonOf(error), commit);
    }
  };
  const detail: Notice = {
    tone: "warning",
    text: `${subject}: ${problem}`,
    answers: answers.map((answer) => ({ title: answer.title, run: () => run(answer) })),
  };
  dispatchEvent(new CustomEvent("pf-refused", { detail }));
}

/**
 * A text field that commits on Enter or on leaving, and gives up on Escape. Either key fires `pf-done`.
 * Text that is refused on Enter stays, with the reason, and with a button for each answer if that is a Question.
 */
@customElement("pf-field")
export class Field extends LitElement {
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: block;
        min-width: 0;
      }
      input[type="text"],
      textarea {
        display: block;
        width: 100%;
        padding-inline: var(--field-padding, 8px);
        border-radius: var(--field-radius, var(--pf-radius));
        background: var(--field-background, var(--pf-field));
        text-align: inherit;
        text-overflow: ellipsis;
        field-sizing: var(--field-sizing, fixed);
      }
      input[type="text"] {
        height: var(--field-height, 28px);
      }
      textarea {
        field-sizing: content;
      }
      textarea[rows] {
        padding-block: calc((var(--field-height, 28px) - 16px) / 2);
        line-height: 16px;
        scrollbar-width: none;
        field-sizing: fixed;
      }
      input:hover,
      input:focus {
        --field-background: var(--pf-field);
      }
      .scrubs:not(:focus) {
        cursor: ew-resize;
        touch-action: pan-y;
      }
      ::placeholder {
        font-style: var(--placeholder-style, normal);
      }
      [aria-invalid="true"] {
        outline: 2px solid var(--pf-error);
        outline-offset: -1px;
      }
      [role="alert"] {
        inset: auto;
        margin: 0;
        border: 1px solid var(--pf-border-strong);
        width: max-content;
        max-width: 280px;
        padding: 5px 8px;
        border-radius: var(--pf-radius);
        background: var(--pf-raised);
        box-shadow: var(--pf-shadow-high);
        color: var(--pf-text);
        font: 12px/1.35 var(--pf-font);
        text-align: left;
        pointer-events: none;
      }
      .answers {
        display: flex;
        flex-wrap: wrap;
        gap: 6px;
        margin: 6px 0 3px;
        pointer-events: auto;
      }
    `,
  ];

  @property() label = "";
  @property() value = "";
  @property() placeholder = "";
  /** Enter then starts a new line, and Ctrl+Enter commits. */
  @property({ type: Boolean }) multiline = false;
  /** Makes it wrap, at a fixed height. Shift+Enter starts a new line. */
  @property({ type: Number }) lines?: number;
  @property({ attribute: false }) spin?: Spin;
  /** Lets its numbers be dragged, or moved by the arrow keys, this much at a time. */
  @property({ attribute: false }) step?: Step;
  /** Throws to refuse the text. The changes of one drag come with one `gesture`. */
  @property({ attribute: false }) commit!: (text: string, gesture?: symbol) => void;

  @state() private draft?: string;
  @state() private problem?: string;
  @state() private answers: readonly Answer[] = [];
  @query("input, textarea") private control!: HTMLInputElement;
  /** The `commit` of when typing began: a click elsewhere may give this field to another node before it blurs. */
  private pending?: (text: string) => void;
  /** Where a number was stepped. Its new text would send the caret to the end. */
  private caret?: number;

  constructor() {
    super();
    this.addEventListener("pointerdown", (event) => this.onPress(event));
    this.addEventListener("dblclick", contain);
    this.addEventListener("contextmenu", contain);
    this.addEventListener("input", () => this.onInput());
    this.addEventListener("keydown", (event) => this.onKey(event));
    this.addEventListener("focusout", () => this.onLeave());
  }

  async edit(): Promise<void> {
    await this.updateComplete;
    this.control.focus({ preventScroll: true });
    this.control.select();
  }

  private get scrubs(): boolean {
    return this.step !== undefined && holdsNumber(this.value);
  }

  private onPress(event: PointerEvent): void {
    contain(event);
    this.caret = undefined;
    if (!this.scrubs || event.button !== 0 || this.matches(":focus-within")) return;
    const [gesture, { commit }] = [Symbol(), this];
    const change = (text: string): void => void this.offer(() => commit(text, gesture));
    scrub(event, this.control, this.step!, change, () => void this.edit());
  }

  private stepAtCaret(steps: number): void {
    this.caret = this.control.selectionStart ?? 0;
    this.pending ??= this.commit;
    this.draft = stepped(this.control.value, this.caret, steps, this.step!);
    this.finish();
  }

  override updated(): void {
    autosize(this.control);
    if (this.caret !== undefined && this.matches(":focus-within"))
      this.control.setSelectionRange(this.caret, this.caret);
    this.placeMessage();
  }

  /** In the top layer, no node covers the message and no panel cuts it off. */
  private placeMessage(): void {
    const message = this.renderRoot.querySelector<HTMLElement>("[popover]");
    if (!message || !this.isConnected) return;
    message.togglePopover(true);
    const { top, right, bottom } = this.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = message;
    message.style.left = `${Math.max(GAP, Math.min(right, innerWidth - GAP) - width)}px`;
    message.style.top = `${bottom + height + GAP < innerHeight ? bottom + GAP : top - height - GAP}px`;
  }

  private answer(answer: Answer): void {
    // The button is about to go, and the focus must not go with it.
    this.control.focus({ preventScroll: true });
    if ("text" in answer) this.draft = answer.text;
    if ("text" in answer ? this.finish() : this.offer(answer.run)) this.dispatchEvent(new Event("pf-done"));
  }

  /** Text that is refused cannot stay in a field that was left, so `pf-refused` says why it went. */
  private onLeave(): void {
    const [text, wasTold] = [this.draft, this.problem !== undefined];
    if (this.finish()) return;
    if (!wasTold || this.answers.length > 0)
      refuse(`${this.label} did not take “${text}”`, [this.problem!, this.answers], this.pending!);
    this.abandon();
  }

  private onInput(): void {
    this.caret = undefined;
    this.pending ??= this.commit;
    this.draft = this.control.value;
    this.problem = undefined;
  }

  private onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    this.caret = undefined;
    const command = event.ctrlKey || event.metaKey;
    if (event.composedPath()[0] !== this.control && event.key !== "Escape") return contain(event);
    if (event.key === "Enter" && (command || !(this.multiline || event.shiftKey))) {
      if (this.finish()) this.dispatchEvent(new Event("pf-done"));
    } else if (event.key === "Escape") {
      this.control.focus({ preventScroll: true });
      this.abandon();
      this.dispatchEvent(new Event("pf-done"));
      this.control.blur();
    } else if ((this.spin ?? this.scrubs) && (event.key === "ArrowUp" || event.key === "ArrowDown")) {
      const steps = (event.key === "ArrowUp" ? 1 : -1) * (event.shiftKey ? 10 : 1);
      if (this.spin) this.abandon();
      if (this.spin) this.spin.stepBy(steps);
      else this.stepAtCaret(steps);
    } else {
      // With nothing typed, undo means the graph's undo.
      if (this.draft !== undefined) contain(event);
      return;
    }
    event.preventDefault();
    contain(event);
  }

  private finish(): boolean {
    return this.offer(() => this.draft !== undefined && this.pending?.(this.draft));
  }

  /** False if the text is refused. */
  private offer(commit: () => unknown): boolean {
    try {
      commit();
    } catch (error) {
      [this.problem, this.answers] = reasonOf(error);
      return false;
    }
    this.abandon();
    return true;
  }

  private abandon(): void {
    this.draft = this.problem = this.pending = undefined;
  }

  override render(): TemplateResult {
    const text = live(this.draft ?? this.value);
    const invalid = this.problem !== undefined;
    const control =
      this.multiline || this.lines
        ? html`<textarea
            rows=${this.lines ?? nothing}
            spellcheck=${this.multiline}
            aria-label=${this.label}
            aria-invalid=${invalid}
            placeholder=${this.placeholder}
            .value=${text}
          ></textarea>`
        : html`<input
            type="text"
            class=${this.scrubs ? "scrubs" : ""}
            autocomplete="off"
            spellcheck="false"
            role=${this.spin ? "spinbutton" : nothing}
            aria-label=${this.label}
            aria-invalid=${invalid}
            aria-valuenow=${this.spin?.value ?? nothing}
            aria-valuemin=${this.spin?.min ?? nothing}
            aria-valuemax=${this.spin?.max ?? nothing}
            placeholder=${this.placeholder}
            .value=${text}
          />`;
    return html`${control}${invalid ? this.message() : nothing}`;
  }

  private message(): TemplateResult {
    const buttons = this.answers.map(
      (answer) => html`<button class="outlined" @click=${() => this.answer(answer)}>${answer.title}</button>`,
    );
    // Safari gives a pressed button no focus, so the field would count as left before the click.
    return html`<div role="alert" popover="manual" @mousedown=${(event: Event) => event.preventDefault()}>
      <p class=${buttons.length > 0 ? "" : "error"}>${this.problem}</p>
      ${buttons.length > 0 ? html`<div class="answers">${buttons}</div>` : nothing}
    </div>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "pf-field": Field;
  }
}
