import { PlasmError } from "../fl/error.ts";
import { withinStack } from "../fl/limits.ts";
import { type Fn, isFunction, type Value } from "../fl/value.ts";
import { isolated, call } from "./calls.ts";
import type { Catalogue } from "./catalogue.ts";
import { check, unpack } from "./checks.ts";
import {
  applyCode,
  arithmeticCode,
  callCode,
  choiceCode,
  constant,
  numericCode,
  ON_NUMBERS,
  sequenceCode,
} from "./closures.ts";
import { type Expression, type ExpressionOf, literalValue } from "./expression.ts";
import { type Code, type CompiledDefinition, force, type Frame } from "./frame.ts";
import { strictChildrenOf, variablesIn } from "./traverse.ts";

/** Gives the value of a variable that the expression does not bind. */
export type Lookup = (id: string) => Value;

/** What the compiler knows of a frame. */
interface Scope {
  readonly positions: ReadonlyMap<string, number>;
  readonly definitions?: readonly CompiledDefinition[];
  readonly parent?: Scope;
}

/** Compiles an expression to closures, once, and gives the function that evaluates it. */
export function compile(whole: Expression, catalogue: Catalogue, lookup?: Lookup): () => Value {
  /** `owner` is the label of the definition that the expression is in, for errors. */
  function code(expression: Expression, scope: Scope | undefined, owner: string): Code {
    const child = (part: Expression): Code => code(part, scope, owner);
    switch (expression.kind) {
      case "literal":
        return constant(expression.value);
      case "library":
        return constant(libraryValue(expression.name, catalogue));
      case "variable":
        return variableCode(expression.id, scope, lookup);
      case "sequence": {
        const value = literalValue(expression);
        return value ? constant(value) : sequenceCode(expression.items.map(child));
      }
      case "apply": {
        const { callee, argument, origin = {} } = expression;
        if (callee.kind !== "library") return applyCode(child(callee), child(argument), origin);
        const f = libraryValue(callee.name, catalogue);
        if (!isFunction(f)) return applyCode(constant(f), child(argument), origin);
        const kernel = catalogue.find(callee.name)!.onNumber;
        if (kernel) return numericCode(f, kernel, child(argument), origin);
        const isArithmetic =
          callee.name in ON_NUMBERS && argument.kind === "sequence" && argument.items.length > 1;
        return isArithmetic
          ? arithmeticCode(f, ON_NUMBERS[callee.name], argument.items.map(child), origin)
          : callCode(f, child(argument), origin);
      }
      case "choice":
        return choiceCode(
          child(expression.test),
          child(expression.yes),
          child(expression.no),
          expression.origin,
        );
      case "function":
        return functionCode(expression, scope, owner);
      case "let":
        return letCode(expression, scope, owner);
    }
  }

  function functionCode(
    { parameters, body }: ExpressionOf<"function">,
    scope: Scope | undefined,
    owner: string,
  ): Code {
    const run = code(body, { positions: positionsOf(parameters), parent: scope }, owner);
    const checks = parameters.flatMap(({ check: test, label }, index) => {
      if (!test) return [];
      const name = test.kind === "library" ? test.name : undefined;
      const takesNumbers = name !== undefined && catalogue.find(name)?.name === "ISNUM";
      return [
        { index, name, takesNumbers, predicate: code(test, scope, owner), parameter: `${owner} › ${label}` },
      ];
    });
    return (parent): Fn =>
      (argument) => {
        const values =
          parameters.length === 1 ? [argument] : (unpack(argument, parameters.length, owner) as Value[]);
        for (let at = 0; at < checks.length; at++) {
          const { index, takesNumbers, predicate, parameter, name } = checks[at];
          if (!takesNumbers || typeof values[index] !== "number")
            check(values[index], predicate(parent), parameter, name);
        }
        return call(run, { values, parent, began: undefined }, 1);
      };
  }

  function letCode(expression: ExpressionOf<"let">, parent: Scope | undefined, owner: string): Code {
    const definitions: CompiledDefinition[] = [];
    const positions = positionsOf(expression.definitions);
    const scope = { positions, definitions, parent };
    for (const binder of expression.definitions) {
      const needs = new Set(
        variablesIn(binder.value, strictChildrenOf).flatMap((id) => positions.get(id) ?? []),
      );
      const [index, value] = [definitions.length, code(binder.value, scope, binder.label)];
      definitions.push({ binder, store: (frame) => (frame.values[index] = value(frame)), needs: [...needs] });
    }
    const body = code(expression.body, scope, owner);
    return (frame) =>
      call(
        body,
        { values: new Array<Value | undefined>(definitions.length), parent: frame, began: undefined },
        0,
      );
  }

  const run = withinStack(() => code(whole, undefined, whole.origin?.node?.title ?? "The function"));
  return () => isolated(() => run({ values: [] } as unknown as Frame));
}

export function interpret(expression: Expression, catalogue: Catalogue): Value {
  return compile(expression, catalogue)();
}

function libraryValue(name: string, catalogue: Catalogue): Value {
  const definition = catalogue.find(name);
  if (!definition) throw new PlasmError(`${name} is not defined.`);
  return definition.value;
}

function positionsOf(binders: readonly { readonly id: string }[]): Map<string, number> {
  return new Map(binders.map(({ id }, index) => [id, index]));
}

function variableCode(id: string, innermost: Scope | undefined, lookup?: Lookup): Code {
  let [scope, hops] = [innermost, 0];
  for (; scope && !scope.positions.has(id); scope = scope.parent) hops++;
  if (!scope) return () => lookup!(id);
  const index = scope.positions.get(id)!;
  const { definitions } = scope;
  if (hops === 0 && !definitions) return (frame) => frame.values[index]!;
  if (hops === 1 && !definitions) return (frame) => frame.parent.values[index]!;
  return (frame) => {
    for (let hop = 0; hop < hops; hop++) frame = frame.parent;
    return frame.values[index] ?? force(definitions!, index, frame);
  };
}
