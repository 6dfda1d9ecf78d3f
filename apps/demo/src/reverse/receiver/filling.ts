// From what the user said of each column and field to the options of the way back.
import type { Layout } from '../../jobs/protocol.js';
import type { Field, Form, Model } from '../../jobs/receiver.js';

/** A value that no column gives. `text` is a constant or an XPath, and `of` a field's path. */
export type Supply =
  | { readonly kind: 'constant' | 'formula'; readonly text: string }
  | { readonly kind: 'count' }
  | { readonly kind: 'sum'; readonly of: string };

export const NOTHING: Supply = { kind: 'constant', text: '' };

/** Fields go by their paths, so that the choices outlast another record or a corrected sheet. */
export interface Filling {
  /** By header, the field that was chosen, or `null` to leave the column out. */
  readonly chosen: ReadonlyMap<string, string | null>;
  readonly supplies: ReadonlyMap<string, Supply>;
}

export const BLANK: Filling = { chosen: new Map(), supplies: new Map() };

/** A column of the sheet. One with no field that is not left out still needs a choice. */
export interface Match {
  readonly header: string;
  readonly field: Field | undefined;
  readonly isLeftOut: boolean;
}

export function isOpen({ field, isLeftOut }: Match): boolean {
  return !field && !isLeftOut;
}

export function fieldAt({ fields }: Form, path: string): Field | undefined {
  return fields.find((field) => field.path === path);
}

/** A field takes one column: the one chosen for it, or else the first that names it. */
export function matchesOf(form: Form, { chosen }: Filling): Match[] {
  const taken = new Set([...form.named.keys()].map((header) => chosen.get(header)));
  return Array.from(form.named, ([header, [named, rival]]) => {
    const choice = chosen.get(header);
    if (choice === null) return { header, field: undefined, isLeftOut: true };
    const path = choice ?? (rival === undefined && !taken.has(named) ? named : undefined);
    taken.add(path);
    return {
      header,
      field: path === undefined ? undefined : fieldAt(form, path),
      isLeftOut: false,
    };
  });
}

/** A column that is given a field takes it from whatever had it. */
export function withMatch(filling: Filling, header: string, path: string | null): Filling {
  const others = [...filling.chosen].filter(([, each]) => each === null || each !== path);
  const supplies = new Map(filling.supplies);
  if (path !== null) supplies.delete(path);
  return { chosen: new Map(others).set(header, path), supplies };
}

export function withSupply(filling: Filling, path: string, supply: Supply | undefined): Filling {
  const supplies = new Map(filling.supplies);
  if (supply) supplies.set(path, supply);
  else supplies.delete(path);
  return { ...filling, supplies };
}

export function isGiven(supply: Supply | undefined): supply is Supply {
  return supply !== undefined && (!('text' in supply) || supply.text !== '');
}

/** A schema's constant only fills its column's blank cells. Any other value takes their place. */
export function replacesColumn(model: Model, supply: Supply | undefined): boolean {
  return isGiven(supply) && (supply.kind !== 'constant' || model.kind === 'sample');
}

/** Columns that still need a choice are left out, so that the others can be checked meanwhile. */
export function layoutOf(model: Model, form: Form, filling: Filling): Layout {
  const exclude: string[] = [];
  const rename: [string, string][] = [];
  for (const { header, field } of matchesOf(form, filling)) {
    const [named, rival] = form.named.get(header)!;
    // What a short header fits in a sample depends on how that is read, so it gets its full name.
    const isClear =
      model.kind === 'schema' ? named === field?.path && !rival : header === field?.name;
    if (!field || replacesColumn(model, filling.supplies.get(field.path))) exclude.push(header);
    else if (!isClear) rename.push([header, field.name]);
  }
  const set: [string, string][] = [];
  const compute: [string, string][] = [];
  for (const [path, supply] of filling.supplies) {
    if (!isGiven(supply)) continue;
    // The header of a sample's column may fit several places of the whole document.
    const place = (model.kind === 'schema' && fieldAt(form, path)?.name) || path;
    if (supply.kind === 'constant') set.push([place, supply.text]);
    else compute.push([place, xpathOf(supply, path, form.recordPath)]);
  }
  return {
    asSample: model.kind === 'sample' || undefined,
    records: form.records,
    exclude: exclude.length > 0 ? exclude : undefined,
    rename: pairsOf(rename),
    set: pairsOf(set),
    compute: pairsOf(compute),
  };
}

/** A count or sum covers the nearest element that holds both places, so each group gets its own. */
export function xpathOf(supply: Supply, place: string, recordPath: string): string {
  if (supply.kind === 'count') return `count(${pathBetween(place, recordPath)})`;
  return supply.kind === 'sum' ? `sum(${pathBetween(place, supply.of)})` : supply.text;
}

/** The steps that two absolute paths start with. */
export function sharedSteps(first: string, second: string): string[] {
  const [steps, others] = [first.split('/'), second.split('/')];
  const end = steps.findIndex((step, at) => step !== others[at]);
  return end < 0 ? steps : steps.slice(0, end);
}

function pathBetween(from: string, to: string): string {
  const { length } = sharedSteps(from, to);
  const up = from.split('/').slice(length).fill('..');
  return [...up, ...to.split('/').slice(length)].join('/') || '.';
}

function pairsOf(pairs: readonly [string, string][]): Record<string, string> | undefined {
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}
