/** The newest version that this release reads, and the one that it writes. */
export const MAPPING_VERSION = 1;
