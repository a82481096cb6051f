import { Transaction } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Copy, Download } from "lucide";
import { auditTime } from "rxjs";
import { messageOf, PlasmError } from "../../fl/error.ts";
import { toProgram } from "../../graph/to-program.ts";
import { type TargetName, TARGETS } from "../../program/print/targets.ts";
import { recall, remember } from "../../storage/preferences.ts";
import { assemble, looseShapes } from "../actions/assembling.ts";
import { applyCode } from "../actions/code.ts";
import { download } from "../base/download.ts";
import { iconButton } from "../base/icon.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";
import { codeState, markText, showText } from "./code-view.ts";
import { nodeAt, type Place, printWithPlaces } from "./places.ts";
import { plasm } from "./plasm-language.ts";

/** PLaSM that was typed and is not yet applied, and the text that it began as. */
interface Draft {
  readonly text: string;
  readonly base: string;
}

/** The graph as code. It follows the graph, except while it holds a draft. */
@customElement("pf-code")
export class CodeTab extends SessionElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
        height: 100%;
      }
      header,
      footer {
        display: flex;
        align-items: center;
        gap: 2px;
        padding: 5px 8px;
        font-size: 12px;
      }
      header div {
        display: flex;
        flex: 1;
        overflow: auto;
      }
      header div button {
        height: 24px;
        padding: 0 8px;
      }
      footer {
        gap: 6px;
        padding-left: 16px;
        border-top: 1px solid var(--pf-border);
      }
      footer p {
        flex: 1;
      }
    `,
  ];

  @property({ type: Boolean }) shown = false;
  @state() private target: TargetName = "psm";
  @state() private problem?: string;
  /** By the graph's id, so that opening another graph loses nothing. Each is also stored, for a reload. */
  private readonly drafts = new Map<string, Draft | undefined>();
  private view!: EditorView;
  private printed = "";
  private printing = 0;
  private places: readonly Place[] = [];
  private marked?: ReadonlySet<string>;

  private get draft(): Draft | undefined {
    const { id } = this.session.workspace;
    if (!this.drafts.has(id)) this.drafts.set(id, JSON.parse(recall(`draft.${id}`) ?? "null") ?? undefined);
    return this.target === "psm" ? this.drafts.get(id) : undefined;
  }

  override firstUpdated(): void {
    this.view = new EditorView({ parent: this.renderRoot.querySelector(".code")!, root: this.shadowRoot! });
    this.editor.content$.pipe(auditTime(100)).subscribe(() => void this.follow());
    this.session.evaluation.previews.shown$.subscribe(() => this.requestUpdate());
  }

  override updated(changed: PropertyValues): void {
    if (changed.has("target")) this.reset();
    if (changed.has("target") || changed.has("shown")) void this.follow();
  }

  private reset(): void {
    const orGraph = (step: "undo" | "redo") => (): boolean => {
      if (!this.draft) this.editor[step]();
      return !this.draft;
    };
    const keys = keymap.of([
      { key: "Mod-Enter", run: () => (void this.apply(), true) },
      { key: "Mod-z", run: orGraph("undo"), shift: orGraph("redo") },
    ]);
    const typing = EditorView.updateListener.of(({ docChanged, transactions, state: { doc } }) => {
      const ours = transactions.some((each) => each.annotation(Transaction.userEvent) === "follow");
      if (docChanged && !ours) this.setDraft(doc.toString());
    });
    const pointing = EditorView.updateListener.of(({ transactions }) => {
      if (transactions.some((each) => each.isUserEvent("select"))) this.findNode();
    });
    this.view.setState(
      codeState(this.target, pointing, [
        keys,
        typing,
        plasm(this.editor.catalogue, this.session.files.libraries.loader()),
      ]),
    );
  }

  /** Selects the node at the caret, for as long as the text is that of the graph. */
  private findNode(): void {
    const { empty, head } = this.view.state.selection.main;
    const id = empty && !this.draft ? nodeAt(this.places, head) : undefined;
    if (id) this.editor.reveal(id);
  }

  private markSelection(): void {
    const { selection } = this.editor.state;
    const places = this.draft
      ? []
      : [...selection].flatMap((id) => this.places.find((each) => each.id === id) ?? []);
    markText(this.view, places, selection !== this.marked && !this.view.hasFocus);
    this.marked = selection;
  }

  private setDraft(text: string | undefined): void {
    const { id } = this.session.workspace;
    const isNone = text === undefined || text === this.printed;
    const draft = isNone ? undefined : { text, base: this.draft?.base ?? this.printed };
    this.drafts.set(id, draft);
    remember(`draft.${id}`, draft && JSON.stringify(draft));
    this.problem = undefined;
    this.requestUpdate();
  }

  private async follow(): Promise<void> {
    if (!this.shown) return;
    const turn = ++this.printing;
    let [text, problem]: [string, string?] = [""];
    let places: Place[] = [];
    try {
      ({ text, places } = await printWithPlaces(this.editor.graph, this.target, this.editor.catalogue));
    } catch (error) {
      problem = messageOf(error);
    }
    if (turn !== this.printing) return;
    [this.printed, this.places] = [text, places];
    if (!this.draft) this.problem = problem;
    showText(this.view, this.draft?.text ?? text);
    this.markSelection();
    this.requestUpdate();
  }

  private async apply(): Promise<void> {
    const { draft } = this;
    if (!draft) return;
    try {
      await applyCode(this.session, draft.text);
      this.discard();
    } catch (error) {
      this.problem = messageOf(error);
      const place = error instanceof PlasmError ? error.blame.place : undefined;
      if (place && !place.file)
        this.view.dispatch({ selection: { anchor: place.from, head: place.to }, scrollIntoView: true });
      this.view.focus();
    }
  }

  private discard(): void {
    this.setDraft(undefined);
    void this.follow();
  }

  /** Prints afresh, since the text on show may be a moment behind the graph. */
  private export(failure: string, deliver: (text: string) => unknown): Promise<void> {
    return this.editor.notices.attempt(failure, async () => {
      await deliver(
        this.draft?.text ??
          (await TARGETS[this.target].print(
            toProgram(this.editor.graph, this.editor.catalogue),
            this.editor.catalogue,
          )),
      );
    });
  }

  /** The viewport shows every loose end, so it would be a surprise that the code gives just one. */
  private looseEnds(): TemplateResult | typeof nothing {
    const { session, editor } = this;
    const loose = looseShapes(session);
    if (loose.length < 2) return nothing;
    const join = (): void => {
      editor.enter(undefined);
      assemble(session, loose);
    };
    return html`<footer>
      <p class="muted">The graph ends in ${loose.length} shapes, and code has one result.</p>
      <button class="outlined" @click=${join}>Assemble them</button>
    </footer>`;
  }

  private footer(): TemplateResult | typeof nothing {
    const { draft, problem } = this;
    if (!draft && !problem) return this.looseEnds();
    const hint =
      this.printed === "" && Object.keys(this.editor.graph.nodes).length > 0
        ? "The graph has no code until it is mended; Apply replaces it"
        : draft?.base === this.printed
          ? "Not applied yet"
          : "The graph has changed since; Apply replaces it";
    const buttons = html`<button @click=${this.discard}>Discard</button>
      <button class="primary" title="Ctrl+Enter" @click=${this.apply}>Apply</button>`;
    return html`<footer>
      ${problem ? html`<p class="error" role="alert">${problem}</p>` : html`<p class="muted">${hint}</p>`}
      ${draft ? buttons : nothing}
    </footer>`;
  }

  override render(): TemplateResult {
    const names = new Set<TargetName>(["psm", ...(Object.keys(TARGETS) as TargetName[])]);
    const copy = async (text: string): Promise<void> => {
      await navigator.clipboard.writeText(text);
      this.editor.notices.show({ text: "The code is on the clipboard." });
    };
    const save = (text: string): void =>
      download(this.editor.graph.name, TARGETS[this.target].extension.slice(1), text);
    return html`<header>
        <div role="group" aria-label="Language">
          ${[...names].map(
            (name) =>
              html`<button aria-pressed=${name === this.target} @click=${() => (this.target = name)}>
                ${TARGETS[name].title}
              </button>`,
          )}
        </div>
        ${iconButton(Copy, "Copy the code", () => this.export("Could not copy the code", copy))}
        ${iconButton(Download, "Download the code", () => this.export("Could not export the code", save))}
      </header>
      <div class="code"></div>
      ${this.footer()}`;
  }
}
