// The statistics of a tape's paths. `src/profile/kernel/kernel.ts` declares these exports and imports.
export { collectContent, forgetPairs } from './content';
export { countPaths, elementCount, isAfterClose, latestPath, resumeCounting } from './count';
export { setPaths } from './paths';

export const WORK: usize = 1 << 15;
