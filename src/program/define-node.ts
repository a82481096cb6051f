import type { Kind, Value } from "../fl/value.ts";
import type { Behaviour, Described, NodeDefinition } from "./catalogue.ts";
import { curry, type Operation } from "./curry.ts";
import { PlasmDefinition } from "./plasm-definition.ts";
import type { Arguments, Brackets, Curried, Last, Leading, ResultOf } from "./signature.ts";
import { type Type, type } from "./types.ts";

export type { NodeDefinition };

type Implementation<Inputs, Result> =
  /** With `plasm` beside it, `apply` computes the value and the text serves the Julia and Python exports. */
  | { readonly apply: (...values: Arguments<Inputs>) => Result; readonly plasm?: string }
  /** Takes all but the last bracket, so that its work is done once for many calls. */
  | {
      readonly prepare: (...values: Leading<Inputs>) => (...last: Last<Inputs>) => Result;
      readonly plasm?: string;
    }
  /** PLaSM text with a DEF of the node's name, and any helpers: `DEF HYPOT (a, b) = SQRT:(a * a + b * b);`. */
  | { readonly plasm: string };

export type NodeSpecification<Inputs, T, K extends Kind> = Described &
  Behaviour & { readonly inputs: Inputs; readonly output: Type<T, K> } & Implementation<
    NoInfer<Inputs>,
    ResultOf<NoInfer<T>, NoInfer<K>>
  >;

export interface Family {
  /** All that the two functions below have defined. A file in nodes/ exports this as its default. */
  readonly definitions: readonly NodeDefinition[];
  /** Declares an operation, and gives its curried, checked library function. */
  defineNode<const Inputs extends Brackets, T, K extends Kind>(
    this: void,
    specification: NodeSpecification<Inputs, T, K>,
  ): Curried<Inputs, ResultOf<T, K>>;
  /** Declares a named value, and gives it back. */
  defineConstant<T extends Value>(this: void, specification: Described & { output: Type; value: T }): T;
}

export type UntypedSpecification = Described &
  Behaviour &
  Operation & { readonly output: Type; readonly plasm?: string };

/** `guard` may wrap the kernel, whichever way that is written. */
export function nodeDefinition(
  { plasm: source, ...declared }: UntypedSpecification,
  group: string,
  guard = (operation: Operation): Operation => operation,
): NodeDefinition {
  const plasm =
    source === undefined ? undefined : new PlasmDefinition(declared.name, declared.inputs, source);
  const operation = guard(
    plasm && !declared.apply && !declared.prepare ? plasm.operation(declared) : declared,
  );
  const ports = operation.inputs.flat();
  const isNumeric =
    ports.length === 1 && [ports[0].type, declared.output].every(({ read }) => read === type.number.read);
  return {
    ...declared,
    group,
    value: curry(operation),
    plasm,
    ...(isNumeric && { onNumber: operation.apply }),
  };
}

export function defineFamily(group: string): Family {
  const definitions: NodeDefinition[] = [];
  return {
    definitions,
    defineNode<const Inputs extends Brackets, T, K extends Kind>(
      specification: NodeSpecification<Inputs, T, K>,
    ) {
      const definition = nodeDefinition(specification as unknown as UntypedSpecification, group);
      definitions.push(definition);
      return definition.value as Curried<Inputs, ResultOf<T, K>>;
    },
    defineConstant(specification) {
      definitions.push({ ...specification, group, inputs: [] });
      return specification.value;
    },
  };
}
