import { LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { Editor } from "./state/editor.ts";
import type { Session } from "./state/session.ts";

/** A component that draws the session's state and sends it edits. It gets `session` before it is connected. */
export class SessionElement extends LitElement {
  @property({ attribute: false }) session!: Session;

  protected get editor(): Editor {
    return this.session.editor;
  }
}
