/* The plan for a table that comes with nothing but its headers. */
import {
  badOption,
  distinct,
  option,
  phrase,
  qualifiedName,
  quoted,
  set,
  stepKey,
  type Step,
} from '@xmltab/core/internal';
import { forbiddenCharacterIn, isLocalName, toLocalName, XML_NAMESPACE } from '@xmltab/core/xml';
import { sheetFault, type Sheet } from '../input/sheet.js';
import type { Settings } from '../options.js';
import type { Run } from '../run.js';
import type { Header } from './headers.js';
import { isContext, labelField, pathKey, plainSteps, type Field, type RecordPlan } from './plan.js';
import { numberedRepeats } from './repeated-headers.js';

/** A name in a path: what follows a step's mark or bracket, outside quotes. */
const NAME_IN_PATH =
  /'[^']*'|"[^"]*"|concat\(|(^|\/|\[(?=[^\]]*=))(@|self::|ancestor::)?([^/[\]=]+)/g;

const SLASH_OUTSIDE_QUOTES = /\/(?=(?:[^'"]|'[^']*'|"[^"]*")*$)/;
const POSITION = /^[^@[]+\[([1-9]\d*)\]$/;

export function planFromHeaders(run: Run, sheet: Sheet, headers: readonly Header[]): RecordPlan {
  const { options, ns } = run.settings;
  const tag = options.record === undefined ? headers.find(isTag) : undefined;
  const others = headers.filter((header) => header !== tag);
  const plain = others.map((header) => stepsFromHeader(run, sheet, header));
  const paths = numberedRepeats(
    others.map(({ name }) => name),
    plain,
  );
  const lists = listsOfObjects(sheet, others, plain);
  const markup = options.nested && 'with-tags';
  const fields = keptApart(run, others, paths).map((steps, at): Field => {
    const isAttribute = steps.at(-1)?.axis === 'attribute';
    return { header: others[at]!, steps, ...(markup && !isAttribute && { markup }) };
  });
  const wrappers = wrappersOf(run, fields);
  if (sheet.hasObjects && options.names === undefined && !options.fieldNames)
    for (const { name } of others)
      if (name.includes('.')) run.notices.add('OBJECTS_FLATTENED', name);
  return {
    names: { namespaces: ns },
    fields: tag ? [...fields, labelField(tag)] : fields,
    routes: [[...wrappers, givenStep(run, 'record', options.record ?? 'record')]],
    options: options.explode === undefined ? undefined : { explode: [options.explode].flat() },
    tag: tag ? fields.length : -1,
    repeats: (steps) => lists.has(pathKey(steps)),
    guessesLists: true,
    lends: () => true,
    mayRepeat: (steps) => steps.length > 1,
  };
}

/** The element that `root` or `record`, or one step of it, names. */
function givenStep(run: Run, optionName: string, name: string, axis: Step['axis'] = 'child'): Step {
  const step = validStep(run, name, axis);
  if (step) return step;
  const hint = name.includes(':')
    ? phrase`Declare its prefix with ${option('ns', 'PREFIX=URI')}.`
    : undefined;
  throw badOption(optionName, 'must be an XML name', name, hint);
}

/** The step that `text` names, repaired with a notice if it is no XML name. */
export function repairedStep(run: Run, text: string, axis: Step['axis'] = 'child'): Step {
  const step = validStep(run, text, axis);
  if (step) return step;
  const local = text === 'xmlns' ? '_xmlns' : toLocalName(text);
  const lacksNamespace = /^[^:]+:[^:]+$/.test(text) && text.split(':').every(isLocalName);
  const code = lacksNamespace ? 'PREFIXES_UNKNOWN' : 'NAMES_MENDED';
  run.notices.add(code, text, () => `${quoted(text)} to ${local}`);
  return validStep(run, local, axis)!;
}

function validStep({ settings: { ns } }: Run, name: string, axis: Step['axis']): Step | undefined {
  if (isLocalName(name)) {
    if (axis !== 'attribute') return { axis, local: name, prefix: '', uri: ns[''] ?? '' };
    return name === 'xmlns' ? undefined : { axis, local: name, prefix: '', uri: '' };
  }
  const [prefix = '', local = '', ...more] = name.split(':');
  const uri = prefix === 'xml' ? XML_NAMESPACE : Object.hasOwn(ns, prefix) && ns[prefix];
  const isValid = uri && prefix !== '' && isLocalName(local) && more.length === 0;
  return isValid ? { axis, local, prefix, uri } : undefined;
}

function isTag({ name }: Header): boolean {
  return name === '_record';
}

/** The keys that lead to a column's values, if those lie in nested objects and it keeps its name. */
function keysOf(
  { header, nesting }: Sheet,
  { name, index }: Header,
): readonly string[] | undefined {
  return name === header[index] ? nesting?.keys.get(name) : undefined;
}

/** The paths of the elements that a list of objects repeats. */
function listsOfObjects(sheet: Sheet, headers: readonly Header[], paths: Step[][]): Set<string> {
  const lists = headers.flatMap((header, at) => {
    const keys = keysOf(sheet, header) ?? [];
    const depths = keys.map((_, depth) => depth + 1);
    return depths
      .filter((depth) => sheet.nesting!.lists.has(keys.slice(0, depth).join('.')))
      .map((depth) => pathKey(paths[at]!.slice(0, depth)));
  });
  return new Set(lists);
}

function stepsFromHeader(run: Run, sheet: Sheet, column: Header): Step[] {
  const { names, fields, fieldNames } = run.settings.options;
  const header = column.name;
  const keys = keysOf(sheet, column);
  if (names === 'path') return stepsFromPathHeader(run, sheet, keys?.join('/') ?? header);
  if (fieldNames) {
    const key = { step: givenStep(run, 'fieldNames', fieldNames, 'attribute'), value: header };
    checkKey(sheet, header);
    return [{ ...givenStep(run, 'fieldNames', 'field'), key }];
  }
  const parts = keys ?? (names === 'dots' ? header.split('.') : [header]);
  const readsMarks = names === 'dots' || Boolean(sheet.nesting?.keys.size);
  return parts.map((part, at) => {
    const isLast = at === parts.length - 1;
    const isMarked = isLast && readsMarks && /^@./.test(part);
    const isAttribute = isMarked || (isLast && fields === 'attributes');
    return repairedStep(run, isMarked ? part.slice(1) : part, isAttribute ? 'attribute' : 'child');
  });
}

function stepsFromPathHeader(run: Run, sheet: Sheet, header: string): Step[] {
  checkKey(sheet, header);
  const relative = header.replace(/^\.\/|\/text\(\)$/g, '').replace(/^text\(\)$/, '.');
  if (relative === '.') return [];
  const repair = (whole: string, before: string, mark = '', name?: string): string =>
    name === undefined
      ? whole
      : before +
        mark +
        qualifiedName(repairedStep(run, name, mark === '@' ? 'attribute' : 'child'));
  const { ns: namespaces } = run.settings;
  const steps = positionedSteps(relative.replace(NAME_IN_PATH, repair), namespaces);
  if (steps) return steps;
  const hint = phrase`Paths read like @id, address/city or field[@name='Year']. Change it with ${option('rename')}, or drop it with ${set({ exclude: header })}.`;
  throw sheetFault(
    'MALFORMED_TABLE',
    sheet,
    `The header ${quoted(header)} is no path from the record.`,
    hint,
  );
}

/** A mapping's paths have a position only on their first step. A header may have one on any element. */
function positionedSteps(path: string, namespaces: Settings['ns']): Step[] | undefined {
  const parts = path.split(SLASH_OUTSIDE_QUOTES);
  const positions = parts.map((part, at) => (at > 0 ? POSITION.exec(part)?.[1] : undefined));
  const plain = parts.map((part, at) => (positions[at] ? part.slice(0, part.indexOf('[')) : part));
  return plainSteps(plain.join('/'), { namespaces })?.map((step, at) =>
    positions[at] ? { ...step, nth: Number(positions[at]) } : step,
  );
}

/** A header that becomes a value cannot be repaired as a name can. */
function checkKey(sheet: Sheet, header: string): void {
  const forbidden = forbiddenCharacterIn(header);
  if (!forbidden) return;
  const reason = `The header ${quoted(header)} has ${forbidden}, which XML cannot hold.`;
  const hint = phrase`Change it with ${option('rename')}.`;
  throw sheetFault('UNWRITABLE_VALUE', sheet, reason, hint);
}

/** Numbers the names that repair made alike, and attributes that occur twice. */
function keptApart(run: Run, headers: readonly Header[], paths: Step[][]): Step[][] {
  // With its last name at the end, a path's key takes the number where the name does.
  const keys = paths.map((steps, at) => {
    const last = steps.at(-1);
    if (!last || last.key || last.axis === 'self' || last.axis === 'ancestor') return `\0${at}`;
    if (last.nth) return `\0${at}`;
    return `${steps.slice(0, -1).map(stepKey).join('\x01')} ${last.axis} ${last.uri} ${last.local}`;
  });
  return distinct(keys).map((key, at) => {
    const steps = paths[at]!;
    if (key === keys[at]) return steps;
    const { name } = headers[at]!;
    const local = key.slice(key.lastIndexOf(' ') + 1);
    run.notices.add(
      'NAMES_MENDED',
      `${name} (column ${at + 1})`,
      () => `${quoted(name)} to ${local}`,
    );
    return [...steps.slice(0, -1), { ...steps.at(-1)!, local }];
  });
}

/** The root, any wrappers in it, and then the ancestors that context columns name. */
function wrappersOf(run: Run, fields: readonly Field[]): Step[] {
  const root = (run.settings.options.root ?? 'root').replace(/^\/(?!$)/, '');
  const given = root.split('/').map((name) => givenStep(run, 'root', name));
  const ancestors = new Map(
    fields.filter(isContext).map(({ steps: [step] }) => [`${step!.local} ${step!.nth}`, step!]),
  );
  const further = [...ancestors.values()].filter(
    ({ local }) => !given.some((step) => step.local === local),
  );
  return [...given, ...further.map((step): Step => ({ ...step, axis: 'child' }))];
}
