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

/** Compiles a base64 module against the memory. */
export function instantiate(binary: string, memory: WebAssembly.Memory): LinkedModule {
  const text = atob(binary);
  const code = new Uint8Array(text.length);
  for (let i = 0; i < code.length; i++) code[i] = text.charCodeAt(i);
  // A module declares whether its memory is shared, in one bit after the import's name. Setting it saves a second build.
  const name = "\x03env\x06memory\x02";
  if (!(memory.buffer instanceof ArrayBuffer)) code[text.indexOf(name) + name.length] |= 2;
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
