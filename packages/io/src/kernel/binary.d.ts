/** The kernel as WebAssembly. The build writes `binary.js` from `packages/io/kernel/batches`. */
export function kernelBytes(): Uint8Array<ArrayBuffer>;
