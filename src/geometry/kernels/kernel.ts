// Starts a compiled kernel and lays arrays out in its memory.

type NumberArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;

export interface KernelExports {
  readonly memory: WebAssembly.Memory;
  /** The first byte that the kernel does not use itself. */
  freeMemory(): number;
}

const PAGE_BYTES = 65536;
const LEAST_GROWTH_BYTES = 4 * 2 ** 20;

export class Kernel<Exports extends KernelExports> {
  readonly exports: Exports;
  private top = 0;

  /** `base64` is the module that `npm run build` makes of a `.as.ts` file. */
  constructor(base64: string, imports: WebAssembly.Imports = {}) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    this.exports = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as unknown as Exports;
    this.reset();
  }

  /** Frees everything reserved so far. */
  reset(): void {
    this.top = this.exports.freeMemory();
    this.reserve(0);
  }

  /** The address of `bytes` uninitialised bytes, aligned for SIMD. Views made before this call may become invalid. */
  reserve(bytes: number): number {
    const address = Math.ceil(this.top / 16) * 16;
    this.top = address + bytes;
    const { memory } = this.exports;
    const missing = this.top - memory.buffer.byteLength;
    // Each growth can set off a garbage collection, and pages that stay untouched cost nothing.
    if (missing > 0) memory.grow(Math.ceil(Math.max(missing, LEAST_GROWTH_BYTES) / PAGE_BYTES));
    return address;
  }

  /** Copies an array in, to newly reserved memory unless an address is given. */
  write(values: NumberArray, address = this.reserve(values.byteLength)): number {
    new Uint8Array(this.buffer).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), address);
    return address;
  }

  get buffer(): ArrayBuffer {
    return this.exports.memory.buffer;
  }
}
