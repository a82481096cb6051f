// The protocol between the page and the engine's worker.
import type { Progress } from "../formats/io/file-host.ts";
import type { NodeId } from "../graph/document.ts";
import type { Links } from "../graph/files.ts";
import type { Ray } from "../scene/ray-picking.ts";
import type { Scene } from "../scene/scene.ts";
import type { Patch } from "./patch.ts";
import type { Preview, View } from "./preview.ts";
import type { Query } from "./queries.ts";
import type { CallsReport, NodeReport } from "./reports.ts";

/** A scene, with the part of the graph that it shows. */
export interface PreviewScene extends Scene {
  readonly preview: Preview;
  /** The stored files that the paths of its textures lead to. */
  readonly links?: Links;
  /** By the ids of its clouds, if there are several: the node that gives each. */
  readonly cloudNames?: Readonly<Record<string, string>>;
}

export type Request =
  /** The page sends the next only once this one has finished. A paused run computes nothing. */
  | {
      readonly type: "run";
      readonly patch: Patch;
      readonly view: View;
      readonly paused: boolean;
      /** Nodes to compute again although they have not changed. */
      readonly invalidated: readonly NodeId[];
    }
  | { readonly type: "stop" }
  | { readonly type: "locate"; readonly id: number; readonly ray: Ray }
  | {
      readonly type: "ask";
      readonly id: number;
      readonly query: Query;
      readonly node: NodeId | readonly NodeId[];
      readonly argument: unknown;
    };

export type Reply =
  | { readonly type: "reports"; readonly reports: ReadonlyMap<NodeId, NodeReport> }
  | {
      readonly type: "finished";
      /** The time of the last run that changed the graph. */
      readonly milliseconds: number;
      readonly errors: number;
      /** The nodes that failed because a file is missing, with its path. */
      readonly missing: ReadonlyMap<NodeId, string>;
      readonly calls?: CallsReport;
      /** Undefined if the last one still holds. */
      readonly scene?: PreviewScene;
    }
  | { readonly type: "answer"; readonly id: number; readonly answer?: unknown; readonly error?: string }
  /** With no progress, the task has ended. */
  | { readonly type: "progress"; readonly progress?: Progress }
  | { readonly type: "crashed"; readonly message: string };
