// Starts tree-sitter's wasm runtime, of which a thread has one however many parsers it loads.
import { Parser } from "web-tree-sitter";

export interface Runtime {
  /**
   * Empties the C stack. The grammar's scanner can trap, which leaves its frames there, and a few hundred traps would
   * overflow the stack into the heap. web-tree-sitter has no call for this, so the stack pointer is reset directly.
   */
  readonly unwind: () => void;
}

let starting: Promise<Runtime> | undefined;

export function startRuntime(wasm: Uint8Array): Promise<Runtime> {
  starting ??= start(wasm);
  return starting;
}

async function start(wasm: Uint8Array): Promise<Runtime> {
  const module = await WebAssembly.compile(new Uint8Array(wasm));
  let unwind = (): void => undefined;
  const options = {
    instantiateWasm(
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance, module: object) => void,
    ): object {
      const pointer = imports.env?.__stack_pointer as WebAssembly.Global;
      const empty: unknown = pointer.value;
      unwind = (): void => {
        pointer.value = empty;
      };
      done(new WebAssembly.Instance(module, imports), module);
      return {};
    },
  };
  await Parser.init(options);
  return { unwind };
}
