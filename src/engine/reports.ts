// What the page learns of an evaluation. The values themselves stay in the worker.
import type { Kind } from "../fl/value.ts";
import type { NodeId } from "../graph/document.ts";

export type NodeReport =
  /** Nothing needs it: it feeds only a branch not taken, or is in a function that nothing calls. */
  | { readonly status: "idle" }
  | { readonly status: "computing" }
  | {
      readonly status: "value";
      readonly kind: Kind;
      readonly summary: string;
      readonly isTable?: true;
      readonly warning?: string;
      /** What the viewport would find in it. */
      readonly draws?: "shapes" | "other";
      readonly milliseconds: number;
    }
  /** `inside` is the node that failed, where that is within a function that this one calls. */
  | { readonly status: "error"; readonly message: string; readonly inside?: NodeId }
  | { readonly status: "blocked"; readonly cause: NodeId };

export type RunReport =
  | { readonly status: "computing" }
  | { readonly status: "ready"; readonly milliseconds: number; readonly errors: number }
  /** By Stop, or by a crash of the worker. The next change, or `resume`, runs it again. */
  | { readonly status: "stopped"; readonly crash?: string };
