import { BehaviorSubject, type Observable } from "rxjs";
import { PlasmError } from "../fl/error.ts";
import type { Value } from "../fl/value.ts";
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
    }
  | { readonly status: "error"; readonly error: unknown }
  | { readonly status: "blocked"; readonly error: unknown; readonly cause: NodeId };

export const IDLE: NodeState = { status: "idle" };
export const COMPUTING: NodeState = { status: "computing" };

/** Thrown for the value of an input whose function has not been called. */
export const NO_CALL = new PlasmError("its function has not been called");

/** One node or function under evaluation. */
export class Cell {
  state = IDLE;
  private stream?: BehaviorSubject<NodeState>;
  isDirty = true;
  compute: () => Value = () => [];
  /** Every cell whose value it may read. */
  uses: readonly string[] = [];
  /** Those of them that it is sure to read. */
  needs: readonly string[] = [];
  /** Those of them that are worth computing beforehand: all but what stands in a branch of a choice. */
  wants: readonly string[] = [];

  constructor(
    readonly id: string,
    readonly scope: FunctionId | undefined,
  ) {}

  /** Made when first asked for, since most cells have no subscriber. */
  get state$(): Observable<NodeState> {
    return (this.stream ??= new BehaviorSubject(this.state));
  }

  enter(state: NodeState): void {
    this.state = state;
    this.stream?.next(state);
  }

  close(): void {
    this.stream?.complete();
  }

  /** Takes its dependencies from an expression's variables, of which `isCell` picks the free ones. */
  dependOn(expression: Expression, isCell: (id: string) => boolean): void {
    const free = (children: typeof childrenOf): string[] =>
      [...new Set(variablesIn(expression, children))].filter(isCell);
    this.uses = free(childrenOf);
    this.needs = free(strictChildrenOf);
    this.wants = free((part) => (part.kind === "choice" ? [part.test] : childrenOf(part)));
  }
}
