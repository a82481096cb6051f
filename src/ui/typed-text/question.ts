import { PlasmError } from "../../fl/error.ts";

/** An answer is other text, which is committed in place of what was typed, or an action. */
export type Answer = { readonly title: string } & ({ readonly text: string } | { readonly run: () => void });

/** Refuses typed text that could mean several things. The field offers each as a button. */
export class Question extends PlasmError {
  constructor(
    reason: string,
    readonly answers: readonly Answer[],
  ) {
    super(reason);
  }
}
