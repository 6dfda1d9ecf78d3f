/* The structure of a mapping: which members there are, and what each may hold. */
import { XmltabError } from '../../error.js';
import type { PivotRule } from '../../mapping.js';
import type { OptionType } from '../../options/check.js';
import { optionsWith } from '../../options/option-table.js';
import { VALUE_TYPES } from '../../types/value-types.js';
import { closest, quoted } from '../../wording.js';
import { isRecord } from './text.js';

/** Throws unless `value`, which is found at `place`, has the right structure. */
type Rule = (value: unknown, place: string) => void;

/** The error for a fault at a place such as `tables[0].columns[2].type`. */
export function faultAt(place: string, fault: string, hint?: string): XmltabError {
  const subject = place === '' ? 'The mapping' : `In the mapping, ${place}`;
  return new XmltabError('INVALID_MAPPING', `${subject} ${fault}.`, { hint });
}

function rule(wanted: string, holds: (value: unknown) => boolean): Rule {
  return (value, place) => {
    if (!holds(value)) throw faultAt(place, `must be ${wanted}, but is ${described(value)}`);
  };
}

function described(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : `${value as number}`;
}

function oneOf(...choices: readonly string[]): Rule {
  return rule(`one of ${choices.join(', ')}`, (value) => choices.includes(value as string));
}

function listOf(item: Rule): Rule {
  return (value, place) => {
    rule('a list', Array.isArray)(value, place);
    for (const [index, each] of (value as unknown[]).entries()) item(each, `${place}[${index}]`);
  };
}

function recordOf(item: Rule): Rule {
  return (value, place) => {
    rule('an object', isRecord)(value, place);
    for (const [key, each] of Object.entries(value as object))
      item(each, `${place}[${quoted(key)}]`);
  };
}

/** A member that no rule names is refused: a misspelled one would otherwise do nothing in silence. */
function objectOf(required: Record<string, Rule>, optional: Record<string, Rule> = {}): Rule {
  const rules = new Map(Object.entries({ ...required, ...optional }));
  return (value, place) => {
    rule('an object', isRecord)(value, place);
    const members = value as Record<string, unknown>;
    for (const key of Object.keys(members).filter((name) => !rules.has(name))) {
      const near = closest(key, rules.keys());
      throw faultAt(place, `has no member ${quoted(key)}`, near && `Did you mean "${near}"?`);
    }
    for (const [key, check] of rules) {
      if (members[key] === undefined && !(key in required)) continue;
      check(members[key], place === '' ? key : `${place}.${key}`);
    }
  };
}

export function checkStructure(value: unknown): void {
  const text = rule('text', (each) => typeof each === 'string');
  const flag = rule('true or false', (each) => typeof each === 'boolean');
  const count = rule(
    'a whole number from 0 to 1,000',
    (each) => Number.isInteger(each) && (each as number) >= 0 && (each as number) <= 1000,
  );
  const whole = rule('a whole number', (each) => Number.isInteger(each) && (each as number) >= 0);
  const texts = listOf(text);
  const role = oneOf(
    'id',
    'parent',
    'place',
    'empty',
    'order',
    'file',
    'lead',
    'record',
    'computed',
  );
  const column = objectOf(
    {
      name: text,
      path: text,
      type: oneOf(...VALUE_TYPES.map(({ name }) => name)),
      listDepth: count,
    },
    {
      role,
      content: oneOf('xml', 'text', 'pack'),
      forced: flag,
      blank: flag,
      decimals: count,
      precision: whole,
      scale: whole,
      instant: flag,
      split: rule('text that is not empty', (each) => typeof each === 'string' && each !== ''),
      flag,
      dateExample: text,
      copies: whole,
    },
  );
  const sibling: Rule = (each, place) => (Array.isArray(each) ? texts : text)(each, place);
  const table = objectOf(
    { name: text, path: text, columns: listOf(column), order: recordOf(listOf(sibling)) },
    {
      storedAs: text,
      isRecord: flag,
      excluded: listOf(objectOf({ name: text, path: text }, { role })),
      parents: listOf(objectOf({ table: text, path: text })),
      repeats: texts,
      empty: texts,
      constants: recordOf(text),
      folded: recordOf(text),
      tags: recordOf(text),
    },
  );
  objectOf(
    {
      format: text,
      version: count,
      kind: oneOf('single', 'linked'),
      namespaces: recordOf(text),
      tables: listOf(table),
    },
    {
      unprefixed: texts,
      options: objectOf({}, optionRules(text, flag)),
      detected: detectedRule(text, flag, whole),
    },
  )(value, '');
}

function detectedRule(text: Rule, flag: Rule, whole: Rule): Rule {
  const texts = listOf(text);
  const member = rule('text or null', (each) => each === null || typeof each === 'string');
  const pivots: Record<PivotRule['kind'], Rule> = {
    member: objectOf({ kind: text, key: text }, { value: text, isAnyTag: flag }),
    sibling: objectOf({ kind: text, key: text, holders: texts }),
    variant: objectOf({ kind: text }),
    wrapper: objectOf({ kind: text, holds: texts }),
    markup: objectOf({ kind: text }),
  };
  const pivot: Rule = (each, place) => {
    rule('an object', isRecord)(each, place);
    const { kind } = each as PivotRule;
    oneOf(...Object.keys(pivots))(kind, `${place}.kind`);
    pivots[kind](each, place);
  };
  const cell: Rule = (each, place) => {
    if (each !== null) objectOf({ path: text, attributes: recordOf(text) })(each, place);
  };
  const gridOf = (own: Record<string, Rule>): Rule =>
    objectOf(
      { cells: texts, names: texts, ...own },
      {
        header: listOf(texts),
        container: text,
        index: objectOf({ name: text, first: whole }),
        valueAttribute: text,
      },
    );
  const grid = gridOf({ template: objectOf({ header: text, cells: listOf(cell) }) });
  const grids = listOf(gridOf({ name: text, rows: texts }));
  return objectOf(
    {},
    {
      context: flag,
      repeating: texts,
      keyed: recordOf(member),
      pivots: recordOf(pivot),
      grid,
      grids,
      around: flag,
      sharesText: flag,
    },
  );
}

function optionRules(text: Rule, flag: Rule): Record<string, Rule> {
  const byType: Partial<Record<OptionType, Rule>> = {
    boolean: flag,
    strings: listOf(text),
    list: listOf(text),
    pairs: recordOf(text),
    negatable: rule('text or false', (each) => each === false || typeof each === 'string'),
  };
  return Object.fromEntries(
    optionsWith('stored').map(([name, { type, choices }]) => [
      name,
      byType[type] ?? (choices ? oneOf(...choices) : text),
    ]),
  );
}
