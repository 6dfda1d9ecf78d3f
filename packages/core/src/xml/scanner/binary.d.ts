/** The kernel as WebAssembly. The build writes `binary.js` from `packages/core/kernel`. */
export declare function kernelBytes(): Uint8Array<ArrayBuffer>;
