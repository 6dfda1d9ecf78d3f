/* A place may be named by some of its steps in order, ending with the last, as under a schema. */
import { bestFitting } from '@xmltab/core/internal';

/** The names on the way to a place. That of an attribute starts with `@`. */
export type Path = readonly string[];

/** The steps that a header or a place names, which slashes part if it has any, and else dots. */
export function namesIn(text: string): string[] {
  return text.split(text.includes('/') ? '/' : '.');
}

/** The indexes of the paths that end in `names`, and skip fewest steps between them. */
export function bestFits(paths: readonly Path[], names: Path): number[] {
  return bestFitting([...paths.keys()], (at) => spellingsUpwards(paths[at]!), names.join('.'));
}

/** Whether a step has this name, from which its prefix may be left out. */
export function hasName(step: string, name: string): boolean {
  return step === name || withoutPrefix(step) === name;
}

function withoutPrefix(step: string): string {
  return step.replace(/[^@]*:/, '');
}

function* spellingsUpwards(path: Path): Generator<string[]> {
  for (const step of path.toReversed())
    yield [step, withoutPrefix(step)].flatMap((name) => [name, name.replace(/^@/, '')]);
}
