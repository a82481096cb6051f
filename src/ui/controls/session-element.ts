import { LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { Editor } from "../state/editor.ts";
import type { Running, Session } from "../state/session.ts";

/** A component that draws the session's state and sends it edits. It gets `session` before it is connected. */
export class SessionElement<State extends Running = Session> extends LitElement {
  @property({ attribute: false }) session!: State;

  protected get editor(): Editor {
    return this.session.editor;
  }
}
