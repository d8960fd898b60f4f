// Starts tree-sitter's wasm runtime, of which a process has one however many parsers it loads.
import { Parser } from "web-tree-sitter";

/** What the runtime shares with the grammars that it loads. */
export interface WasmSpace {
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
  /** The bytes are zeroes. */
  readonly allocate: (bytes: number) => number;
  readonly free: (address: number) => void;
}

export interface Runtime {
  /** Null if the runtime is built otherwise than we know. */
  readonly space: WasmSpace | null;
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
  let space: WasmSpace | null = null;
  const options = {
    instantiateWasm(
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance, module: object) => void,
    ): object {
      const pointer = imports.env?.__stack_pointer;
      if (pointer instanceof WebAssembly.Global) {
        const empty: unknown = pointer.value;
        unwind = (): void => {
          pointer.value = empty;
        };
      }
      const instance = new WebAssembly.Instance(module, imports);
      space = spaceOf(imports.env ?? {}, instance.exports);
      done(instance, module);
      return {};
    },
  };
  await Parser.init(options);
  return { space, unwind };
}

function spaceOf(imports: WebAssembly.ModuleImports, { calloc, free }: WebAssembly.Exports): WasmSpace | null {
  const { memory, __indirect_function_table: table } = imports;
  if (!(memory instanceof WebAssembly.Memory && table instanceof WebAssembly.Table)) return null;
  if (typeof calloc !== "function" || typeof free !== "function") return null;
  const allocate = (bytes: number): number => {
    const address = (calloc as (count: number, bytes: number) => number)(1, bytes);
    if (address === 0) throw new Error("the parser is out of memory");
    return address;
  };
  return { memory, table, allocate, free: free as WasmSpace["free"] };
}
