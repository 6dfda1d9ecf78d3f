import { XmltabError } from '../error.js';
import { badOption, checkOptions, type OptionTable } from '../options/check.js';
import { TABLE_LIMIT_OPTIONS } from '../options/option-table.js';
import { settingsFromOptions } from '../options/settings.js';
import { option, phrase, set } from '../remedy.js';
import type { ColumnType } from '../table.js';
import { ValueStats } from '../types/value-stats.js';
import { grouped } from '../wording.js';
import { allowedText } from './allowed.js';
import { holdsValue, XsdHeaders } from './headers.js';
import { expand, type ExpandRules } from './mapping/expand.js';
import { addTypes } from './mapping/values.js';
import type { Xsd, XsdEnumeration, XsdSimpleType } from './model.js';
import type { XsdPlace } from './place.js';
import { placePath, recordPlace } from './records.js';

export interface TemplateOptions {
  /** The name or path of the element that a row becomes. */
  readonly records: string;
  /** Gives every optional field a column too. */
  readonly optional?: boolean;
  /** Optional fields to add, by their headers, with whatever each then requires. */
  readonly add?: string | readonly string[];
  /** How many levels under the record, or beside it, get optional columns. */
  readonly xsdDepth?: number;
  readonly maxColumns?: number;
}

/** A column of the sheet to fill in. */
export interface TemplateColumn {
  /** A header that names its place and no other. */
  readonly name: string;
  /** The absolute path of that place. */
  readonly path: string;
  /** An `alternative` is required in one of the branches of a choice. */
  readonly need: (typeof NEEDS)[number];
  readonly type: ColumnType;
  /** What it may hold, in plain words. */
  readonly allowed: string;
  /** Its values, if the schema lists them. */
  readonly values?: readonly XsdEnumeration[];
  readonly documentation?: string;
}

const NEEDS = ['required', 'alternative', 'optional'] as const;

const TEMPLATE_OPTIONS: OptionTable = {
  records: { type: 'string' },
  optional: { type: 'boolean' },
  add: { type: 'list' },
  xsdDepth: { type: 'number' },
  ...TABLE_LIMIT_OPTIONS,
};

const MOST_COPIES = 10;

const BOOLEANS = ['true', 'false'].map((value) => ({ value, documentation: undefined }));

/** The columns of a sheet whose rows make a valid document: the required ones first, each in order. */
export function xsdToTemplate(xsd: Xsd, options: TemplateOptions): TemplateColumn[] {
  checkOptions(options, TEMPLATE_OPTIONS);
  if (!options.records) throw badOption('records', 'must name an element', options.records);
  const record = recordPlace(xsd, options.records);
  const headers = new XsdHeaders(record);
  const spine = new Set(record.chain());
  const added = [options.add ?? []]
    .flat()
    .map((header) => headers.find(header, (add) => set({ add })));
  const wanted = new Set([record, ...added].flatMap((place) => place.chain()));
  const settings = settingsFromOptions({ maxColumns: options.maxColumns });
  const levelOf = (place: XsdPlace): number =>
    place.chain().filter((each) => !spine.has(each) && each.step.axis === 'child').length;
  const keepsTo =
    (depth: number) =>
    (place: XsdPlace): boolean => {
      if (wanted.has(place) || place.min > 0) return true;
      const siblings = place.parent!.children;
      // The records, or an added field, have made that choice.
      const isChosen = (each: XsdPlace): boolean => each.isAlternative && wanted.has(each);
      if (place.isAlternative) return !siblings.some(isChosen);
      return options.optional === true && levelOf(place) <= depth;
    };

  const roots = record.chain().slice(0, 1);
  const rulesTo = (depth: number): ExpandRules => ({
    maxColumns: settings.maxColumns,
    joins: 'above',
    keeps: keepsTo(depth),
  });
  const { branches, overflow } = expand(roots, rulesTo(options.xsdDepth ?? Infinity));
  if (overflow !== undefined)
    throw tooMany(settings.maxColumns, expand(roots, rulesTo(1)).overflow === undefined);
  const columns: TemplateColumn[] = [];
  for (const stack = branches.slice(0, 1); stack.length > 0;) {
    const { place, children, texts } = stack.pop()!;
    for (const child of children.toReversed()) {
      // An element that must occur twice needs its columns twice.
      const copies = spine.has(child.place) ? 1 : Math.min(child.place.min, MOST_COPIES);
      for (let copy = 0; copy < Math.max(1, copies); copy++) stack.push(child);
    }
    if (!holdsValue(place) || place.declaration.fixed !== undefined) continue;
    const values = new ValueStats();
    addTypes(values, texts, settings);
    const { type } = values.describe(settings.rules);
    columns.push({
      name: headers.headerOf(place),
      need: needOf(place, spine),
      type,
      ...factsOf(place),
    });
  }
  return NEEDS.flatMap((need) => columns.filter((column) => column.need === need));
}

function needOf(place: XsdPlace, spine: ReadonlySet<XsdPlace>): TemplateColumn['need'] {
  const unsure = place.chain().filter((each) => !spine.has(each) && each.min === 0);
  if (unsure.length === 0) return 'required';
  return unsure.every(({ isAlternative }) => isAlternative) ? 'alternative' : 'optional';
}

function factsOf(place: XsdPlace): Omit<TemplateColumn, 'name' | 'need' | 'type'> {
  const { valueType, declaration } = place;
  const documentation = declaration.documentation ?? declaration.type.documentation;
  const values = valueType && valuesOf(valueType);
  return {
    path: placePath(place),
    allowed: valueType ? allowedText(valueType) : 'text',
    ...(values && { values }),
    ...(documentation && { documentation }),
  };
}

function valuesOf({ primitive, facets }: XsdSimpleType): readonly XsdEnumeration[] | undefined {
  return facets.enumeration ?? (primitive === 'boolean' ? BOOLEANS : undefined);
}

function tooMany(limit: number, fitsNearest: boolean): XmltabError {
  return new XmltabError(
    'LIMIT_EXCEEDED',
    `The template would have over ${grouped(limit)} columns.`,
    {
      hint: fitsNearest
        ? phrase`Use ${set({ xsdDepth: 1 })} for the nearest fields, or name them with ${option('add', 'A,B')}.`
        : phrase`Raise the limit with ${option('maxColumns')}.`,
    },
  );
}
