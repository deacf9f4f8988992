// The part of gifenc that is used here. The package has no types.
declare module "gifenc" {
  type Palette = number[][];
  type Format = "rgb565" | "rgba4444";

  interface FrameOptions {
    palette: Palette;
    /** In milliseconds. */
    delay: number;
    /** -1 plays once, 0 for ever, and n repeats n times. */
    repeat: number;
    transparent: boolean;
    transparentIndex: number;
  }

  export function quantize(
    rgba: Uint8Array,
    colors: number,
    options: { format: Format; oneBitAlpha: boolean },
  ): Palette;
  export function applyPalette(rgba: Uint8Array, palette: Palette, format: Format): Uint8Array;
  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array;
  };
}
