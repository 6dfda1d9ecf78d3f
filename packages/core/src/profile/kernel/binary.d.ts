/** The kernel as WebAssembly. The build writes `binary.js` from `packages/core/kernel/profile`. */
export function kernelBytes(): Uint8Array<ArrayBuffer>;
