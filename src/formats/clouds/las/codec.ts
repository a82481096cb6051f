// Loads laz-perf. Its JavaScript binding spends a quarter of the time checking arguments, once for each
// point, so we note the function that the WebAssembly registers for `getPoint` and call that directly.
import { createLazPerf, type LazPerf } from "laz-perf";
import { paddedText } from "../../io/bytes.ts";

type Decoder = InstanceType<LazPerf["ChunkDecoder"]>;

/** The parts of Emscripten's module that we use. */
export interface Heap {
  readonly HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(pointer: number): void;
}

export interface Codec {
  readonly laz: Heap & Pick<LazPerf, "ChunkDecoder">;
  /** Decodes records into the heap, from `start` up to `end`. */
  readonly decode: (decoder: Decoder, start: number, end: number, stride: number) => void;
}

async function wasmBytes(): Promise<BufferSource> {
  const builtIn = globalThis.process?.getBuiltinModule;
  if (!builtIn) return (await fetch((await import("./wasm-url.ts")).default)).arrayBuffer();
  const { resolve } = builtIn("module").createRequire(import.meta.url);
  return builtIn("fs").readFileSync(resolve("laz-perf/lib/node/laz-perf.wasm"));
}

export async function loadCodec(): Promise<Codec> {
  const module = await WebAssembly.compile(await wasmBytes());
  const methods: { name: number; invoker: number; context: number }[] = [];
  let table: WebAssembly.Table;
  function instantiateWasm(
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance) => void,
  ): object {
    const register = imports.env._embind_register_class_function as (...values: number[]) => void;
    imports.env._embind_register_class_function = (...values: number[]) => {
      methods.push({ name: values[1], invoker: values[5], context: values[6] });
      register(...values);
    };
    void WebAssembly.instantiate(module, imports).then((instance) => {
      table = instance.exports.__indirect_function_table as WebAssembly.Table;
      receive(instance);
    });
    return {};
  }
  const laz = (await createLazPerf({ instantiateWasm })) as Codec["laz"];
  // ChunkDecoder is registered after LASZip, which has a getPoint too.
  const method = methods.findLast(({ name }) => paddedText(laz.HEAPU8, name, 16) === "getPoint");
  if (!method) throw new Error("The laz-perf package no longer registers `getPoint` through embind");
  const { invoker, context } = method;
  const getPoint: (context: number, decoder: number, at: number) => void = table!.get(invoker);
  return {
    laz,
    decode(decoder, start, end, stride) {
      const pointer = (decoder as unknown as { $$: { ptr: number } }).$$.ptr;
      for (let at = start; at < end; at += stride) getPoint(context, pointer, at);
    },
  };
}
