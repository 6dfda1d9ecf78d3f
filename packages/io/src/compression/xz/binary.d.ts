/** The kernel as WebAssembly. The build writes `binary.js` from `packages/io/kernel/xz`. */
export function kernelBytes(): Uint8Array<ArrayBuffer>;
