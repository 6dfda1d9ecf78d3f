// Vitest's global setup. Tests read the packages' source, of which the compiled kernel is a part.
export { install as setup } from './workspace.js';
