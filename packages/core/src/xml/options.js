export const DEFAULT_LIMITS = {
    maxDepth: 1000,
    maxPaths: 100_000,
    maxValueSize: 256 * 1024 * 1024,
    maxEntityExpansion: 10 * 1024 * 1024,
};
