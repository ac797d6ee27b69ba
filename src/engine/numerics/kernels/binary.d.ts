/** The kernels' WebAssembly module, in base 64. `npm run build:kernels` writes binary.js, which is not in git. */
export const BINARY: string;
