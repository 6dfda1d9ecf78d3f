import { XmltabError } from '../error.js';
import { option, phrase, set } from '../remedy.js';
import type { TableOptions } from './table-options.js';

/** The deepest exploded path of each branch, as local names joined with dots. Only `zip` has several. */
export function explodedBranches({ explode = [], zip, mapping }: TableOptions): string[] {
  const given = new Map([explode].flat().map((path) => [dotted(path), path]));
  const paths = [...given.keys()].filter((path) => path !== '');
  const branches = paths.filter((path) => !paths.some((other) => other.startsWith(`${path}.`)));
  if (branches.length > 1 && !zip) {
    const [first, second] = branches.map((path) => given.get(path)!);
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option('explode')} takes paths on one branch, but ${first!} and ${second!} are on separate ones.`,
      {
        hint: phrase`Use ${set({ zip: true })} to pair them by position, or ${set({ tables: true })} to get a table for each.`,
      },
    );
  }
  if (zip && branches.length < 2 && !mapping) {
    throw new XmltabError('INVALID_OPTION', phrase`${option('zip')} needs two lists to pair.`, {
      hint: phrase`Name each with ${option('explode', 'PATH')}.`,
    });
  }
  return branches;
}

function dotted(path: string): string {
  return path
    .replace(/^\.\/|\/$/g, '')
    .replace(/[^/.:]+:|@/g, '')
    .replaceAll('/', '.');
}
