// Starts tree-sitter's wasm runtime, of which a process has one however many parsers it loads.
import { Parser } from "web-tree-sitter";

export interface Runtime {
  readonly memory: WebAssembly.Memory | null;
  /** Empties the C stack. An exception leaves its frames there, and a few hundred of them overflow it into the heap. */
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
  let memory: WebAssembly.Memory | null = null;
  const options = {
    instantiateWasm(
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance, module: object) => void,
    ): object {
      if (imports.env?.memory instanceof WebAssembly.Memory) memory = imports.env.memory;
      const pointer = imports.env?.__stack_pointer;
      if (pointer instanceof WebAssembly.Global) {
        const empty: unknown = pointer.value;
        unwind = (): void => {
          pointer.value = empty;
        };
      }
      done(new WebAssembly.Instance(module, imports), module);
      return {};
    },
  };
  await Parser.init(options);
  return { memory, unwind };
}
