/* A place may be named by some of its steps in order, ending with the last, as under a schema. */

/** The names on the way to a place. That of an attribute starts with `@`. */
export type Path = readonly string[];

/** The steps that a header or a place names, which slashes part if it has any, and else dots. */
export function namesIn(text: string): string[] {
  return text.split(text.includes('/') ? '/' : '.');
}

/** The indexes of the paths that end in `names`, and skip fewest steps between them. */
export function bestFits(paths: readonly Path[], names: Path): number[] {
  const skips = paths.map((path) => skippedSteps(path, names));
  const fewest = skips.reduce((low, each) => Math.min(low, each), Infinity);
  return fewest === Infinity ? [] : [...skips.keys()].filter((at) => skips[at] === fewest);
}

/** Whether a step has this name, from which its prefix may be left out. */
export function hasName(step: string, name: string): boolean {
  return step === name || step.replace(/[^@]*:/, '') === name;
}

/** How many steps of `path` lie between the named ones, or `Infinity` if it does not end in them. */
function skippedSteps(path: Path, names: Path): number {
  const fits = (step: string, name: string): boolean =>
    hasName(step, name) || hasName(step, `@${name}`);
  if (!fits(path.at(-1)!, names.at(-1)!)) return Infinity;
  let at = path.length;
  for (const name of names.toReversed()) {
    at = path.slice(0, at).findLastIndex((step) => fits(step, name));
    if (at < 0) return Infinity;
  }
  return path.length - at - names.length;
}
