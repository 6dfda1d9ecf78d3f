import { XmltabError } from '@xmltab/core';
import { isNumberType } from '@xmltab/core/internal';
import {
  allowedText,
  placePath,
  recordPlace,
  XsdHeaders,
  XsdPlace,
  xsdToTemplate,
  type TemplateColumn,
  type Xsd,
} from '@xmltab/core/xsd';
import type { Field, Form, FormRequest } from '../jobs/receiver.js';
import { schemaOf } from './schema-files.js';

/** Some schemas have millions of places. A header still reaches any of them. */
const MOST_FIELDS = 3000;
const MOST_ELEMENTS = 5000;
const DEPTHS = [undefined, 3, 1, 0];

/** The fields that a schema has for these records, or for those that the headers suggest. */
export async function schemaForm({ model, headers, recordPath }: FormRequest): Promise<Form> {
  const { main, xsd } = await schemaOf(model.files);
  const candidates = recordCandidates(xsd);
  const path = recordPath ?? placePath(likeliest(candidates, headers, main));
  const record = recordPlace(xsd, path);
  const names = new XsdHeaders(record);
  const fields = new Map(columnsOf(xsd, path).map((column) => [column.path, fieldOf(column)]));
  const named = new Map<string, string[]>();
  for (const header of headers) {
    const places = names.matches(header);
    named.set(header, places.map(placePath));
    const [sole, other] = places;
    if (sole && !other && !fields.has(placePath(sole))) {
      const about =
        sole.declaration.fixed ?? (sole.valueType ? allowedText(sole.valueType) : 'text');
      fields.set(placePath(sole), { name: names.headerOf(sole), path: placePath(sole), about });
    }
  }
  return {
    main,
    records: isNameEnough(xsd, record) ? record.step.local : path,
    recordPath: path,
    recordPaths: candidates.map(placePath),
    fields: [...fields.values()],
    named,
  };
}

/** The roots, and the elements that repeat and have fields, outermost first. */
function recordCandidates(xsd: Xsd): XsdPlace[] {
  const own = xsd.roots.filter(({ uri }) => uri === xsd.targetNamespace);
  const roots = own.length > 0 ? own : xsd.elements.filter(({ abstract }) => !abstract);
  const elements = roots.map((root) => XsdPlace.root(xsd, root));
  for (const place of elements) {
    if (elements.length > MOST_ELEMENTS) break;
    if (!place.recursesTo) elements.push(...place.children.filter(hasFields));
  }
  const repeats = (place: XsdPlace): boolean => place.max > 1 || !place.parent;
  return elements.filter(repeats);
}

function hasFields({ step, children, max }: XsdPlace): boolean {
  return step.axis === 'child' && (children.length > 0 || max > 1);
}

/**
 * Rows group into their ancestors, so the record is the innermost element that several headers lie
 * in. Without such headers, it is the innermost that every document has, and of those the largest.
 */
function likeliest(
  candidates: readonly XsdPlace[],
  headers: readonly string[],
  main: File,
): XsdPlace {
  if (candidates.length === 0) {
    throw new XmltabError('INVALID_SCHEMA', 'This schema declares no element, only types.', {
      location: { file: main.name },
      hint: 'Choose it together with the schema that includes it.',
    });
  }
  const counts = new Map<XsdPlace, number>();
  for (const root of candidates.filter(({ parent }) => !parent).slice(0, 20)) {
    const names = new XsdHeaders(root);
    for (const header of headers) {
      const [place, other] = names.matches(header);
      for (const each of other ? [] : (place?.chain() ?? []))
        counts.set(each, (counts.get(each) ?? 0) + 1);
    }
  }
  const countOf = (place: XsdPlace): number => counts.get(place) ?? 0;
  const isCertain = (place: XsdPlace): boolean =>
    place.children.length > 0 && place.chain().every(({ min }) => min > 0);
  const fitting = candidates.filter((place) => countOf(place) > 1 || isCertain(place));
  const rootCount = (place: XsdPlace): number => countOf(place.chain()[0]!);
  const levelOf = (place: XsdPlace): number => place.chain().filter(({ max }) => max > 1).length;
  fitting.sort(
    (a, b) =>
      rootCount(b) - rootCount(a) ||
      levelOf(b) - levelOf(a) ||
      countOf(b) - countOf(a) ||
      sizeOf(b) - sizeOf(a),
  );
  return fitting[0] ?? candidates[0]!;
}

function sizeOf({ children }: XsdPlace): number {
  return children.reduce((size, child) => size + 1 + child.children.length, 0);
}

/** Every field, or else as many levels of them as there is room for. */
function columnsOf(xsd: Xsd, records: string, [xsdDepth, ...less] = DEPTHS): TemplateColumn[] {
  try {
    const optional = xsdDepth !== 0;
    return xsdToTemplate(xsd, {
      records,
      optional,
      xsdDepth: xsdDepth || undefined,
      maxColumns: MOST_FIELDS,
    });
  } catch (error) {
    const isTooMany = error instanceof XmltabError && error.code === 'LIMIT_EXCEEDED';
    if (!isTooMany || less.length === 0) throw error;
    return columnsOf(xsd, records, less);
  }
}

function fieldOf(column: TemplateColumn): Field {
  const { name, path, need, type, allowed, values, documentation } = column;
  return {
    name,
    path,
    need,
    isNumber: isNumberType(type),
    about: allowed,
    values: values?.map(({ value }) => value),
    documentation,
  };
}

function isNameEnough(xsd: Xsd, record: XsdPlace): boolean {
  try {
    return placePath(recordPlace(xsd, record.step.local)) === placePath(record);
  } catch (error) {
    if (error instanceof XmltabError) return false;
    throw error;
  }
}
