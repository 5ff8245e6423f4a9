// Creates WebAssembly memories and puts kernel modules on them, shared between threads where the host allows it.
import { threadCeiling } from "../threads/host.js";

export const PAGE_BYTES = 65_536;
/** One page short of 4 GiB, so that the address just past any block does not wrap to zero. */
export const MOST_PAGES = 65_535;

/** A kernel module as it was instantiated, with the code that a worker needs to do the same. */
export interface LinkedModule {
  readonly exports: Record<string, (...args: number[]) => unknown>;
  readonly code: Uint8Array;
}

export function createMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: threadCeiling() > 1 });
}

/** Reads the text that the build makes of a binary (tooling/build/src/encoding.ts). */
function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const first = text.charCodeAt(i);
    bytes[length++] = (first < 40 ? 86 * (first - 35) + text.charCodeAt(++i) : first) - 56;
  }
  return bytes.subarray(0, length);
}

/** Compiles a generated module against the memory. */
export function instantiate(binary: string, memory: WebAssembly.Memory): LinkedModule {
  const code = decode(binary);
  // A module declares whether its memory is shared, in one bit after the import's name. Setting it saves a second build.
  const name = [..."\x03env\x06memory\x02"];
  const start = code.findIndex((_, at) => name.every((letter, k) => code[at + k] === letter.charCodeAt(0)));
  if (!(memory.buffer instanceof ArrayBuffer)) code[start + name.length] |= 2;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory } });
  return { exports: { ...exports } as LinkedModule["exports"], code };
}

export function tryGrow(memory: WebAssembly.Memory, pages: number): boolean {
  try {
    memory.grow(pages);
    return true;
  } catch {
    return false;
  }
}
