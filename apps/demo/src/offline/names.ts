// The names on which the build and the page agree.

/** These two lie beside `index.html`. */
export const SERVICE_WORKER = 'service-worker.js';
export const SINGLE_FILE = 'xmltab.html';

/** The element of the single file that holds its modules. */
export const MODULES_ID = 'modules';

/** The global function that gives `import()` the address of a module in the single file. */
export const RESOLVER = 'addressOfModule';
