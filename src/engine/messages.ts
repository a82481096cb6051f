import type { Progress } from "../formats/io/file-host.ts";
import type { NodeId } from "../graph/document.ts";
import type { Ray } from "../scene/ray.ts";
import type { Scene, SceneOptions } from "../scene/scene.ts";
import type { Patch } from "./changes.ts";
import type { Focus } from "./engine.ts";
import type { Query } from "./queries.ts";
import type { NodeReport } from "./reports.ts";

/** The nodes to draw, and how. */
export interface View extends Focus {
  readonly nodes: readonly NodeId[];
  readonly options?: SceneOptions;
  /** Nodes whose shapes are painted wherever they are parts of those drawn. */
  readonly marks?: readonly NodeId[];
  /** Nodes whose shapes are drawn faintly, to place the others by. */
  readonly context?: readonly NodeId[];
}

export type Request =
  /** The page sends the next only once this one has finished. A paused run computes nothing. */
  | {
      readonly type: "run";
      readonly patch: Patch;
      readonly view: View;
      readonly paused: boolean;
      readonly again: readonly NodeId[];
    }
  | { readonly type: "stop" }
  | { readonly type: "locate"; readonly ticket: number; readonly view: View; readonly ray: Ray }
  | {
      readonly type: "ask";
      readonly ticket: number;
      readonly query: Query;
      readonly node: NodeId;
      readonly argument: unknown;
    };

export type Reply =
  | { readonly type: "reports"; readonly reports: ReadonlyMap<NodeId, NodeReport> }
  /** With no scene, the last one still holds. */
  | {
      readonly type: "finished";
      readonly milliseconds: number;
      readonly errors: number;
      /** The nodes that failed for want of a file, with its path. */
      readonly missing: ReadonlyMap<NodeId, string>;
      readonly scene?: Scene;
    }
  | { readonly type: "answer"; readonly ticket: number; readonly answer?: unknown; readonly error?: string }
  /** With no progress, the task has ended. */
  | { readonly type: "progress"; readonly progress?: Progress }
  | { readonly type: "crashed"; readonly message: string };
