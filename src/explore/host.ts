import { messageOf } from "../fl/error.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { LocalEvaluator } from "./evaluator.ts";
import type { Design, Outcome, Study } from "./study.ts";

export type StudyRequest =
  | { readonly type: "open"; readonly study: Study }
  | { readonly type: "evaluate"; readonly designs: readonly Design[] };

export type StudyReply =
  | { readonly type: "ready" }
  /** One for each design, in order. */
  | { readonly type: "outcome"; readonly outcome: Outcome }
  | { readonly type: "crashed"; readonly message: string };

/** The worker's side of a pool. Hand each of its messages to the function that this gives. */
export function studyHost(
  catalogue: Catalogue,
  post: (reply: StudyReply) => void,
): (request: StudyRequest) => void {
  let evaluator: LocalEvaluator;
  async function answer(request: StudyRequest): Promise<void> {
    if (request.type === "open") {
      evaluator = new LocalEvaluator(request.study, catalogue);
      return post({ type: "ready" });
    }
    for (const design of request.designs)
      post({ type: "outcome", outcome: await evaluator.evaluate(design) });
  }
  return (request) =>
    void answer(request).catch((error: unknown) => post({ type: "crashed", message: messageOf(error) }));
}
