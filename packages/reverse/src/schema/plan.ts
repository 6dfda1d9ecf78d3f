/* The plan for a table whose headers name places in an XML Schema. */
import { XmltabError } from '@xmltab/core';
import { nameKey, option, phrase, type Step } from '@xmltab/core/internal';
import { XSI_NAMESPACE } from '@xmltab/core/xml';
import { recordPlace, XsdHeaders, type Xsd, type XsdPlace } from '@xmltab/core/xsd';
import type { Sheet } from '../input/sheet.js';
import type { Header } from '../plan/headers.js';
import type { Rank } from '../plan/order.js';
import { pathKey, type Field, type RecordPlan } from '../plan/plan.js';
import type { Run } from '../run.js';
import { RowCompleter } from './complete.js';
import { SchemaFaults } from './faults.js';
import { usedPlaces, type UsedPlace } from './place-tree.js';
import { schemaSpeller } from './spelling.js';
import { TypeChooser, typePlaceOf } from './type-chooser.js';

const NIL: Step = { axis: 'attribute', uri: XSI_NAMESPACE, prefix: 'xsi', local: 'nil' };

export interface SchemaPlan extends RecordPlan {
  readonly root: UsedPlace;
  readonly faults: SchemaFaults;
}

export function planFromSchema(
  run: Run,
  sheet: Sheet,
  headers: readonly Header[],
  xsd: Xsd,
): SchemaPlan {
  const { settings } = run;
  const record = recordPlace(xsd, soleRecords(run));
  const names = new XsdHeaders(record);
  const root = usedPlaces(record, names, headers, settings);
  const all = root.all();
  for (const used of all) {
    const holder = used.parent?.place;
    if (holder && used.place === typePlaceOf(holder)) used.chooser = new TypeChooser(holder, xsd);
  }
  const fields = fieldsOf(run, all, record, names);
  const steps = [...all.map(({ place }) => place.step), ...fields.flatMap((it) => it.steps)];
  const prefixes = steps.filter(({ prefix }) => prefix !== '' && prefix !== 'xml');
  const byPath = new Map(all.map(({ place }) => [pathKey(stepsTo(place)), place]));
  const faults = new SchemaFaults(sheet, root, record, names);
  const completer = new RowCompleter(root, fields, faults);
  const mayRepeat = (path: readonly Step[]): boolean => (byPath.get(pathKey(path))?.max ?? 1) > 1;
  const { explode } = settings.options;
  return {
    root,
    faults,
    names: {
      namespaces: {
        '': xsd.targetNamespace,
        ...Object.fromEntries(prefixes.map(({ prefix, uri }) => [prefix, uri])),
        ...Object.fromEntries(
          all.flatMap(({ chooser }) => Object.entries(chooser?.prefixes ?? {})),
        ),
      },
    },
    fields,
    options: explode === undefined ? undefined : { explode: [explode].flat() },
    routes: [stepsTo(record)],
    tag: -1,
    lends: () => true,
    mayRepeat,
    repeats: (path) => path.length > 0 && mayRepeat([...stepsTo(record), ...path]),
    orders: { within: (parent) => (child) => rankIn(byPath.get(pathKey(parent)), child) },
    complete: (values, number) => completer.complete(values, number),
    onClash: (field, ...clash) =>
      faults.addClash(
        all.find((used) => fields[used.field] === field)!,
        ...clash,
      ),
    onRecord: (number) => faults.addRecord(number),
  };
}

function soleRecords({ settings: { options } }: Run): string {
  const [records, other] = [options.records ?? []].flat();
  if (typeof records === 'string' && other === undefined) return records;
  const reason = phrase`${option('xsd')} needs ${option('records')} once, to name the element that a row becomes.`;
  throw new XmltabError('INVALID_OPTION', reason);
}

/** A field for each place, in the schema's order, which is then the order of a record's slots. */
function fieldsOf(
  run: Run,
  places: readonly UsedPlace[],
  record: XsdPlace,
  names: XsdHeaders,
): Field[] {
  const fields: Field[] = [];
  const add = (used: UsedPlace, field: Field): number => {
    for (const each of used.chain())
      (field.header.index < 0 ? each.otherFields : each.cellFields).push(fields.length);
    return fields.push(field) - 1;
  };
  for (const used of places) {
    const { place, header, given, chooser } = used;
    if (used.isOnRoute && !header && !given && !place.valueType) continue;
    const steps = stepsFromRecord(used, record);
    const unfed = { name: header?.name ?? given?.name ?? names.headerOf(place), index: -1 };
    const spell = chooser
      ? (text: string) => chooser.spell(text)
      : place.valueType && schemaSpeller(place.valueType, run.settings.dates);
    used.field = add(used, { header: header ?? unfed, steps, spell });
    if (place.declaration.kind === 'element' && place.declaration.nillable && place.valueType)
      used.nilField = add(used, { header: unfed, steps: [...steps, NIL] });
  }
  return fields;
}

/** A value outside the record belongs to the nearest ancestor that repeats, and so groups its rows. */
function stepsFromRecord(used: UsedPlace, record: XsdPlace): Step[] {
  const { place } = used;
  const steps = used.chain().map(({ step }) => step);
  const route = record.chain();
  const shared = route.filter((each) => place.chain().includes(each));
  if (shared.length === route.length) return steps.slice(route.length);
  const owner = shared.findLast(({ max }) => max > 1) ?? shared.at(-1)!;
  const namesakes = route
    .slice(owner.depth - 1, -1)
    .filter(({ step }) => step.local === owner.step.local);
  const ancestor: Step = { ...owner.step, axis: 'ancestor', nth: namesakes.length };
  return [ancestor, ...steps.slice(owner.depth)];
}

function stepsTo(place: XsdPlace): Step[] {
  return place.chain().map(({ step }) => step);
}

function rankIn(parent: XsdPlace | undefined, child: Step): Rank {
  const isChild = ({ step }: XsdPlace): boolean =>
    step.axis === 'child' && nameKey(step) === nameKey(child);
  const position = parent?.children.findIndex(isChild) ?? 0;
  return { group: position, position };
}
