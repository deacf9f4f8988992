// Starts a compiled kernel and lays arrays out in its memory.

type NumberArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;

export interface KernelExports {
  readonly memory: WebAssembly.Memory;
  /** The first byte that the kernel does not use itself. */
  freeMemory(): number;
}

const PAGE_BYTES = 65536;
const LEAST_GROWTH_BYTES = 4 * 2 ** 20;
/** A kernel may load one vector past the end of an array. */
const OVERREAD_BYTES = 16;

function bytesOf({ buffer, byteOffset, byteLength }: NumberArray): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export class Kernel<Exports extends KernelExports> {
  readonly exports: Exports;
  private readonly bottom: number;
  private top = 0;
  private memory: Uint8Array<ArrayBuffer>;

  /** `base64` is the module that `npm run build` makes of a `.as.ts` file. */
  private constructor(base64: string) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    this.exports = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports;
    this.memory = new Uint8Array(this.exports.memory.buffer);
    this.bottom = this.exports.freeMemory();
  }

  /** Returns a function that starts the kernel when first called, and each time frees all that was reserved. */
  static shared<Exports extends KernelExports>(base64: string): () => Kernel<Exports> {
    let kernel: Kernel<Exports> | undefined;
    return () => {
      kernel ??= new Kernel<Exports>(base64);
      kernel.top = kernel.bottom;
      return kernel;
    };
  }

  /** The address of `bytes` uninitialised bytes, aligned for SIMD. Views made before this call may become invalid. */
  reserve(bytes: number): number {
    const address = Math.ceil(this.top / 16) * 16;
    this.top = address + bytes;
    const missing = this.top + OVERREAD_BYTES - this.memory.length;
    if (missing > 0) {
      // Each growth can set off a garbage collection, and pages that stay untouched cost nothing.
      this.exports.memory.grow(Math.ceil(Math.max(missing, LEAST_GROWTH_BYTES) / PAGE_BYTES));
      this.memory = new Uint8Array(this.exports.memory.buffer);
    }
    return address;
  }

  /** Copies an array in, to newly reserved memory unless an address is given. */
  write(values: NumberArray, address = this.reserve(values.byteLength)): number {
    this.memory.set(bytesOf(values), address);
    return address;
  }

  /** Fills an array from an address. */
  read<Values extends NumberArray>(address: number, values: Values): Values {
    bytesOf(values).set(this.memory.subarray(address, address + values.byteLength));
    return values;
  }

  get buffer(): ArrayBuffer {
    return this.memory.buffer;
  }
}
