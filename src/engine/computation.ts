import { BehaviorSubject, type Observable } from "rxjs";
import { PlasmError } from "../fl/error.ts";
import type { Value } from "../fl/value.ts";
import type { Check, Finding } from "../fl/warnings.ts";
import type { FunctionId, NodeId } from "../graph/document.ts";
import type { Expression } from "../program/expression.ts";
import { childrenOf, strictChildrenOf, variablesIn } from "../program/traverse.ts";

export type NodeState =
  /** Nothing needs it, or it waits for a call of its function. */
  | { readonly status: "idle" }
  | { readonly status: "computing" }
  | {
      readonly status: "value";
      readonly value: Value;
      readonly milliseconds: number;
      readonly warning?: string;
      readonly remedy?: Finding["remedy"];
      /** Further warnings, which are yet to be worked out. */
      readonly checks?: readonly Check[];
    }
  | { readonly status: "error"; readonly error: unknown }
  | { readonly status: "blocked"; readonly error: unknown; readonly cause: NodeId };

export type ValueState = Extract<NodeState, { status: "value" }>;

export const IDLE: NodeState = { status: "idle" };
export const COMPUTING: NodeState = { status: "computing" };

/** Thrown for the value of an input whose function has not been called. */
export const NO_CALL = new PlasmError("its function has not been called");

/** The first call of a function that a node made when it was last computed. */
export interface Call {
  readonly caller: NodeId;
  /** One for each bracket. */
  readonly args: readonly Value[];
  isRepeated: boolean;
}

/** One node or function in the dependency graph: its compiled expression, its state and the stream of its states. */
export class Computation {
  state = IDLE;
  private stream?: BehaviorSubject<NodeState>;
  isDirty = true;
  compute: () => Value = () => [];
  /** A fingerprint of its expression; undefined if it could not be compiled. */
  meaning?: () => string;
  /** By the function called; undefined if it called none. */
  calls?: Map<FunctionId, Call>;
  /** Every computation whose value it may read. */
  dependencies: readonly string[] = [];
  /** Those that it is sure to read. */
  strictDependencies: readonly string[] = [];
  /** Those that are computed beforehand: all but what stands in a branch of a choice. */
  eagerDependencies: readonly string[] = [];

  constructor(
    readonly id: string,
    readonly scope: FunctionId | undefined,
  ) {}

  /** Made on first use, so that a sweep, which subscribes to none, pays nothing for it. */
  get state$(): Observable<NodeState> {
    return (this.stream ??= new BehaviorSubject(this.state));
  }

  setState(state: NodeState): void {
    this.state = state;
    this.stream?.next(state);
  }

  close(): void {
    this.setState(IDLE);
    this.stream?.complete();
  }

  /** Takes its dependencies from an expression's variables, of which `isComputation` picks the free ones. */
  dependOn(expression: Expression, isComputation: (id: string) => boolean): void {
    const free = (children: typeof childrenOf): string[] =>
      [...new Set(variablesIn(expression, children))].filter(isComputation);
    this.dependencies = free(childrenOf);
    this.strictDependencies = free(strictChildrenOf);
    this.eagerDependencies = free((part) => (part.kind === "choice" ? [part.test] : childrenOf(part)));
  }
}
