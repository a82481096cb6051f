import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { newOperation } from "../../graph/ports.ts";
import type { NodeDefinition } from "../../program/define-node.ts";
import { callForm } from "../../program/reference.ts";
import { addNode } from "../actions/nodes.ts";
import { groupColor, groupsOf, groupTitle } from "../base/appearance.ts";
import { closeSheet } from "../base/events.ts";
import { BUILT_IN, type Help } from "../base/built-in-help.ts";
import { exampleGraph } from "../learning/example-graph.ts";
import "../learning/example.ts";
import { helpStyles, nodeHelp } from "../learning/node-help.ts";
import { search, type Searchable } from "../../program/search/search.ts";
import { SessionElement } from "../controls/session-element.ts";
import { controls } from "../base/styles.ts";

const MOST_FOUND = 60;

/** An operation with its definition, or one of the editor's own nodes with its type. */
interface Topic extends Help, Searchable {
  readonly group: string;
  readonly definition?: NodeDefinition;
  readonly type?: string;
}

/** Every node, by family or by search. */
@customElement("pf-reference")
export class Reference extends SessionElement {
  static override styles = [
    controls,
    helpStyles,
    css`
      :host {
        display: grid;
        grid-template: minmax(0, 1fr) / 200px minmax(0, 1fr);
        width: 900px;
        height: 90vh;
      }
      nav {
        display: grid;
        align-content: start;
        padding: 12px;
        overflow: auto;
        border-right: 1px solid var(--pf-border);
      }
      input {
        margin-bottom: 8px;
      }
      nav button {
        justify-content: start;
        gap: 8px;
      }
      nav small {
        margin-left: auto;
      }
      i {
        width: 8px;
        height: 8px;
        border-radius: 2.5px;
      }
      section {
        padding: 0 20px;
        overflow: auto;
      }
      article {
        padding: 12px 0 16px;
      }
      article + article {
        border-top: 1px solid var(--pf-border);
      }
      header {
        display: flex;
        align-items: center;
        gap: 8px;
        margin-bottom: 4px;
      }
      h3 {
        color: inherit;
        font-size: 14px;
        letter-spacing: 0;
        text-transform: none;
      }
      header code {
        flex: 1;
      }
    `,
  ];

  @state() private text = "";
  @state() private group = "primitives";
  private get entries(): readonly Topic[] {
    return [
      ...Object.entries(BUILT_IN).flatMap(([type, help]) =>
        "example" in help ? { ...help, type, names: [], group: "basics" } : [],
      ),
      ...this.editor.catalogue.definitions.map((definition) => ({
        ...definition,
        definition,
        names: [definition.name, ...(definition.aliases ?? [])],
      })),
    ];
  }

  private filter(text: string, group: string): void {
    [this.text, this.group] = [text, group];
    this.renderRoot.querySelector("section")?.scrollTo(0, 0);
  }

  private article(topic: Topic): TemplateResult {
    const { session, editor } = this;
    const { title, summary, example, group, definition, type } = topic;
    const leaving = (work: () => unknown) => (): void => {
      closeSheet(this);
      void editor.notices.attempt("Could not do that", work);
    };
    const add = leaving(() => addNode(session, newOperation(definition!), { at: editor.cursor() }));
    const open = leaving(async () =>
      session.workspace.create(await exampleGraph(topic, this.editor.catalogue, type)),
    );
    return html`<article aria-label=${title}>
      <header>
        <h3>${title}</h3>
        <code class="clipped" style="color: ${groupColor(group)}">${definition && callForm(definition)}</code>
        <button @click=${open}>Open the example</button>
        ${definition ? html`<button class="outlined" @click=${add}>Add</button>` : nothing}
      </header>
      ${
        definition
          ? nodeHelp(definition, this.editor.catalogue)
          : html`<div class="help">
              <p>${summary}</p>
              <pf-example .catalogue=${this.editor.catalogue} .code=${example}></pf-example>
            </div>`
      }
    </article>`;
  }

  override render(): TemplateResult {
    const { entries, text } = this;
    const within = (group: string): Topic[] => entries.filter((entry) => entry.group === group);
    const shown = text.trim() ? search(entries, text).slice(0, MOST_FOUND) : within(this.group);
    return html`<nav aria-label="Families">
        <input
          type="search"
          autofocus
          aria-label="Search the reference"
          placeholder="Search"
          .value=${text}
          @input=${(event: Event) => this.filter((event.target as HTMLInputElement).value, this.group)}
        />
        ${groupsOf(entries).map(
          (group) =>
            html`<button
              aria-pressed=${!text.trim() && group === this.group}
              @click=${() => this.filter("", group)}
            >
              <i style="background: ${groupColor(group)}"></i>${groupTitle(group)}
              <small class="muted">${within(group).length}</small>
            </button>`,
        )}
      </nav>
      <section aria-label="Nodes" tabindex="0">
        ${shown.map((topic) => this.article(topic))}
        ${shown.length === 0 ? html`<p class="empty">No node matches. Try what it should do, such as “move”.</p>` : nothing}
      </section>`;
  }
}
