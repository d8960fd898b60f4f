// Runs Ruby source in CRuby (compiled to WebAssembly), each time from the same snapshot of the machine's memory.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { ConsoleStdout, File, OpenFile, PreopenDirectory, WASI } from "@bjorn3/browser_wasi_shim";
import { RubyVM } from "@ruby/wasm-wasi";
import { within } from "./watchdog";

/** WebAssembly memory never shrinks, so a machine that has grown by this much is replaced. */
const MAX_GROWTH_BYTES = 256 * 2 ** 20;
/** Free heap in the snapshot, so that a small run need not grow the memory, which costs more than the run. */
const SPARE_BYTES = 3 * 2 ** 20;
/** The memory opens with CRuby's 16 MB C stack, which grows downwards and holds nothing between runs. */
const UNUSED_STACK_BYTES = 15 * 2 ** 20;
const DEFAULT_TIMEOUT_MS = 30_000;
const RUNNER = readFileSync(`${__dirname}/cruby.rb`, "utf8");

export interface RunOptions {
  readonly argv?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  readonly timeoutMs?: number;
}

export interface Run {
  /** The value of the last expression. Arrays, hashes and scalars arrive as JSON would; the rest as its class name. */
  readonly value: unknown;
  /** Standard output and standard error. */
  readonly output: string;
  /** Why the program did not reach its end: an exception, the time limit or a crash. */
  readonly error: string | null;
}

/** Ruby source for a JSON value. Object keys become symbols. */
export function rubyLiteral(value: unknown): string {
  if (value === null || value === undefined) return "nil";
  if (Array.isArray(value)) return `[${value.map(rubyLiteral).join(",")}]`;
  if (typeof value !== "object") return JSON.stringify(value).replaceAll("#", "\\#");
  const pairs = Object.entries(value).map(([key, item]) => `${rubyLiteral(key)}: ${rubyLiteral(item)}`);
  return `{${pairs.join(",")}}`;
}

function runnerCall(source: string, { argv = [], env = {} }: RunOptions): string {
  return `CRubyRunner.run(*${rubyLiteral([source, argv, Object.entries(env)])})`;
}

/** In a process of its own, in the installed Ruby that `TRUTH_RUBY` names: for other versions than the built-in one. */
function runInstalled(ruby: string, preload: string, source: string, options: RunOptions): Run {
  const input = `${RUNNER}\n${runnerCall(preload, {})}\nIO.new(3).syswrite(${runnerCall(source, options)})\nexit!`;
  const { output, error, signal } = spawnSync(ruby, ["-EUTF-8", "-W0"], {
    input,
    stdio: ["pipe", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
  });
  if (error && !signal) throw new Error(`TRUTH_RUBY cannot be run: ${error.message}`);
  const [value, failure] = output[3] ? JSON.parse(output[3]) : [null, `CRuby was stopped: ${signal ?? output[2]}`];
  return { value, error: failure, output: `${output[1]}${output[2]}` };
}

let compiled: Promise<WebAssembly.Module> | undefined;

class Machine {
  private snapshot = new Uint8Array();

  private constructor(
    private readonly vm: RubyVM,
    private readonly memory: WebAssembly.Memory,
    private readonly written: Uint8Array[],
  ) {}

  static async boot(preload: string): Promise<Machine> {
    compiled ??= WebAssembly.compile(readFileSync(require.resolve("@ruby/3.4-wasm-wasi/dist/ruby+stdlib.wasm")));
    const written: Uint8Array[] = [];
    const terminal = new ConsoleStdout((bytes) => written.push(bytes));
    const files = [new OpenFile(new File([])), terminal, terminal, new PreopenDirectory("/", new Map())];
    const { vm, instance } = await RubyVM.instantiateModule({
      module: await compiled,
      wasip1: new WASI([], [], files, { debug: false }),
      args: ["ruby", "-EUTF-8", "--disable-gems", "-W0", "-e_=0"],
    });
    const machine = new Machine(vm, instance.exports.memory as WebAssembly.Memory, written);
    machine.evaluate(`${RUNNER}\n""`);
    const { error } = machine.run(preload, {});
    if (error !== null) throw new Error(`The preloaded Ruby failed: ${error}`);
    machine.evaluate(`GC.start; String.new(capacity: ${SPARE_BYTES}).clear`);
    machine.snapshot = new Uint8Array(machine.memory.buffer).slice();
    return machine;
  }

  get overgrown(): boolean {
    return this.memory.buffer.byteLength > this.snapshot.length + MAX_GROWTH_BYTES;
  }

  run(source: string, { argv = [], env = {}, timeoutMs = DEFAULT_TIMEOUT_MS }: RunOptions): Run {
    const [value, error] = JSON.parse(within(timeoutMs, () => this.evaluate(runnerCall(source, { argv, env }))));
    return { value, error, output: this.takeOutput() };
  }

  takeOutput(): string {
    return Buffer.concat(this.written.splice(0)).toString();
  }

  rewind(): void {
    new Uint8Array(this.memory.buffer).set(this.snapshot.subarray(UNUSED_STACK_BYTES), UNUSED_STACK_BYTES);
  }

  /** Not `vm.eval`: its handles are released by the garbage collector, which may be after the memory is rewound. */
  private evaluate(code: string): string {
    const [handle, status] = this.vm.guest.rbEvalStringProtect(`${code}\0`);
    try {
      if (status !== 0) throw new Error(`CRuby left the runner with jump tag ${status}`);
      return this.vm.guest.rstringPtr(handle);
    } finally {
      (handle as { drop(): void }).drop();
    }
  }
}

/** A Ruby in which no run sees anything that an earlier run did. It boots on first use. */
export class CRuby {
  private machine: Promise<Machine> | undefined;

  /** `preload` runs once, and every run starts from the state that it leaves. */
  constructor(private readonly preload = "") {}

  async run(source: string, options: RunOptions = {}): Promise<Run> {
    if (process.env.TRUTH_RUBY) return runInstalled(process.env.TRUTH_RUBY, this.preload, source, options);
    const booting = (this.machine ??= Machine.boot(this.preload));
    const machine = await booting;
    if (booting !== this.machine) return this.run(source, options);
    try {
      return machine.run(source, options);
    } catch (cause) {
      // The stack pointer lives outside the memory, so an interrupted machine cannot be rewound into use.
      this.machine = undefined;
      return { value: null, output: machine.takeOutput(), error: `CRuby was stopped: ${String(cause)}` };
    } finally {
      machine.rewind();
      if (machine.overgrown) this.machine = undefined;
    }
  }

  /** The value of source that is expected to reach its end. */
  async evaluate<T>(source: string, options: RunOptions = {}): Promise<T> {
    const { value, error } = await this.run(source, options);
    if (error !== null) throw new Error(error);
    return value as T;
  }
}
