// What the page learns of an evaluation. The values themselves stay in the worker.
import type { Kind } from "../fl/value.ts";
import type { Finding } from "../fl/warnings.ts";
import type { FunctionId, NodeId } from "../graph/document.ts";
import type { KindTree } from "../program/kind-tree.ts";
import type { DrawnAs } from "../scene/drawables.ts";

export type NodeReport =
  /** Nothing needs it: it feeds only a branch not taken, or is in a function that nothing calls. */
  | { readonly status: "idle" }
  | { readonly status: "computing" }
  | {
      readonly status: "value";
      readonly kind: Kind;
      /** Of a sequence: what its items are. */
      readonly item?: KindTree;
      readonly summary: string;
      readonly isTable?: true;
      readonly warning?: string;
      readonly remedy?: Finding["remedy"];
      /** What the viewport would find in it. */
      readonly draws?: DrawnAs;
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

/** The nodes that call the open function, and the call whose values its nodes show. */
export interface CallsReport {
  readonly scope: FunctionId;
  /** The first call by each node, with its arguments in a few words. */
  readonly calls: readonly { readonly caller: NodeId; readonly args: string; readonly isRepeated: boolean }[];
  /** A position in `calls`; undefined if nothing calls the function. */
  readonly shown?: number;
}
