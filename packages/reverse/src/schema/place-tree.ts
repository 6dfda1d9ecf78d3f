/* The part of a schema that a table needs: the places that it fills, and all that those require. */
import { XmltabError } from '@xmltab/core';
import { option, phrase, quoted, set } from '@xmltab/core/internal';
import { placePath, type XsdHeaders, type XsdPlace } from '@xmltab/core/xsd';
import type { Header } from '../plan/headers.js';
import type { Settings } from '../options.js';
import { lines } from '../remedies.js';
import { NO_FIELD } from '../template/slot.js';

/** What an option gives a place in every row. */
export interface Given {
  readonly option: 'set' | 'compute';
  /** The place as the user named it. */
  readonly name: string;
  /** The constant, or the XPath. */
  readonly text: string;
}

export class UsedPlace {
  readonly children: UsedPlace[] = [];
  /** The field of its value, which for an element with no value says that it is there. */
  field: number = NO_FIELD;
  nilField: number = NO_FIELD;
  /** The fields in or beneath it that cells feed, and those that none does. */
  readonly cellFields: number[] = [];
  readonly otherFields: number[] = [];

  /** `isOnRoute` says that it is the record, or one of its ancestors. */
  constructor(
    readonly place: XsdPlace,
    readonly parent: UsedPlace | undefined,
    readonly isOnRoute: boolean,
    readonly header: Header | undefined,
    readonly given: Given | undefined,
  ) {}

  /** Itself and all beneath it, in the schema's order. */
  all(): UsedPlace[] {
    return [this, ...this.children.flatMap((child) => child.all())];
  }

  /** Its ancestors and itself, from the root. */
  chain(): UsedPlace[] {
    return [...(this.parent?.chain() ?? []), this];
  }
}

/** The root of the used places. */
export function usedPlaces(
  record: XsdPlace,
  names: XsdHeaders,
  headers: readonly Header[],
  settings: Settings,
): UsedPlace {
  const columns = columnPlaces(names, headers);
  const givens = givenPlaces(names, settings, columns);
  const route = new Set(record.chain());
  const wanted = new Set([record, ...columns.keys(), ...givens.keys()].flatMap((it) => it.chain()));
  const build = (place: XsdPlace, parent?: UsedPlace): UsedPlace => {
    const isOnRoute = route.has(place);
    const used = new UsedPlace(place, parent, isOnRoute, columns.get(place), givens.get(place));
    for (const child of place.children) {
      const isRequired = child.min > 0 && !child.recursesTo;
      if (isRequired || wanted.has(child)) used.children.push(build(child, used));
    }
    return used;
  };
  return build(record.chain()[0]!);
}

/** One error tells of all the headers that have no single place. */
function columnPlaces(names: XsdHeaders, headers: readonly Header[]): Map<XsdPlace, Header> {
  const columns = new Map<XsdPlace, Header>();
  const errors: XmltabError[] = [];
  for (const header of headers) {
    try {
      const place = names.find(header.name);
      const other = columns.get(place);
      if (other) errors.push(namedTwice(other.name, header.name, place));
      else columns.set(place, header);
    } catch (error) {
      if (!(error instanceof XmltabError)) throw error;
      const exclude = phrase`Leave the column out with ${set({ exclude: header.name })}.`;
      errors.push(error.with({ hint: error.phrases.hint ?? exclude }));
    }
  }
  const [first, ...others] = errors;
  if (!first) return columns;
  const more = others.map(({ phrases }) => phrase`${phrases.reason} ${phrases.hint ?? ''}`);
  throw first.with({ hint: lines(first.phrases.hint ?? false, ...more) });
}

function givenPlaces(
  names: XsdHeaders,
  settings: Settings,
  columns: ReadonlyMap<XsdPlace, Header>,
): Map<XsdPlace, Given> {
  const givens = new Map<XsdPlace, Given>();
  for (const kind of ['set', 'compute'] as const) {
    for (const [name, text] of settings[kind]) {
      const place = names.find(name, (choice) => set({ [kind]: { [choice]: text } }));
      const other = givens.get(place) ?? (kind === 'compute' ? columns.get(place) : undefined);
      if (other) throw namedTwice(other.name, name, place);
      givens.set(place, { option: kind, name, text });
    }
  }
  return givens;
}

function namedTwice(first: string, second: string, place: XsdPlace): XmltabError {
  const reason = `${quoted(first)} and ${quoted(second)} both fill ${placePath(place)}.`;
  const hint = phrase`Remove one, or leave a column out with ${option('exclude')}.`;
  return new XmltabError('INVALID_OPTION', reason, { hint });
}
