// What the bundle can start. Each has a launcher of its name in `dist/`.
export const xmltab = (): Promise<unknown> => import('./xmltab.js');
export const worker = (): Promise<unknown> => import('@xmltab/io/worker');
