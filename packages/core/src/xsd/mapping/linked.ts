import { notice } from '../../notice.js';
import { withoutIdle } from '../../options/linked.js';
import type { Settings } from '../../options/settings.js';
import { ElementType } from '../../schema/linked/element-type.js';
import { tablesFromTypes } from '../../schema/linked/tables-from-types.js';
import { storedOptions } from '../../schema/mapping/options.js';
import { mappingOf } from '../../schema/mapping/version.js';
import { PathPrinter } from '../../schema/path-printer.js';
import { XSI_NAMESPACE } from '../../xml/namespaces.js';
import { stepKey, type Step } from '../../xml/tape/step.js';
import type { XsdPlace } from '../place.js';
import { expand, stepOf, tooLarge, type Branch, type ExpandRules } from './expand.js';
import { siblingOrder } from './order.js';
import type { Derived, Target } from './single.js';
import { addTypes, mayBeEmpty } from './values.js';

/** With more tables than this for its paths, a schema gets a table for each kind of element. */
const MOST_PATH_TABLES = 500;

/** The mapping of linked tables. `prefixes` are kept for the values of `xsi:type`. */
export function linkedMapping(
  { starts, depth, hasFile, leads }: Target,
  settings: Settings,
  prefixes: Iterable<readonly [prefix: string, uri: string]>,
): Derived {
  const byPath: ExpandRules = { maxColumns: settings.maxColumns, depth, joins: 'above' };
  const byKind: ExpandRules = { ...byPath, joins: 'any' };
  const paths = expand(starts, byPath);
  const lists = paths.branches.filter(({ place }) => place.max > 1).length;
  const sharesTables = paths.overflow !== undefined || lists > MOST_PATH_TABLES;
  const { branches, overflow } = sharesTables ? expand(starts, byKind) : paths;
  if (overflow !== undefined) throw tooLarge(starts, byKind);

  const printer = new PathPrinter().declare(prefixes);
  const document = documentType(branches, settings);
  for (const name of leads) document.lead(name).addColumn({ type: 'string' });
  const tables = tablesFromTypes(document, printer, settings, hasFile);
  const options = storedOptions(withoutIdle(settings.options));
  const message =
    'The schema has too many paths for a table each, so an element has one table wherever it occurs.';
  return {
    mapping: mappingOf('linked', printer.result(), { options }, tables),
    notices: sharesTables ? [notice('TABLES_SHARED', 'info', message)] : [],
  };
}

function documentType(branches: readonly Branch[], settings: Settings): ElementType {
  const step = (place: XsdPlace): Step => stepOf(place, settings.options.stripNs);
  const document = ElementType.document();
  const types = new Map<Branch | undefined, ElementType>([[undefined, document]]);
  for (const branch of branches) {
    const { place, parent, sameAs } = branch;
    const holder = types.get(parent)!;
    if (place.step.axis === 'attribute') {
      const values = holder.attribute(step(place));
      addTypes(values, branch.texts, settings);
      if (mayBeEmpty(place)) values.empties = 1;
      continue;
    }
    const type = sameAs ? holder.adopt(types.get(sameAs)!) : holder.child(step(place));
    types.set(branch, type);
    type.repeats ||= parent !== undefined && place.max > 1;
    if (!parent && settings.records.length > 0) type.recordPath ??= place.chain().map(step);
    else if (!parent) addXsi(type, place.step.uri ? 'schemaLocation' : 'noNamespaceSchemaLocation');
    if (place.declaration.kind === 'element' && place.declaration.nillable) addXsi(type, 'nil');
    if (sameAs) continue;
    describe(type, branch, settings);
    const children = branch.children.map((child) => child.place);
    type.siblings.addOrder(
      siblingOrder(children, (child) => stepKey(step(child))),
      (key) => key,
    );
  }
  return document;

  function addXsi(type: ElementType, local: string): void {
    const name = settings.options.stripNs
      ? { uri: '', prefix: '' }
      : { uri: XSI_NAMESPACE, prefix: 'xsi' };
    const values = type.attribute({ axis: 'attribute', local, ...name });
    values.addColumn(local === 'nil' ? { type: 'boolean', forced: true } : { type: 'string' });
  }
}

function describe(type: ElementType, branch: Branch, settings: Settings): void {
  const { place, hasValue, texts, isMarkup, isMixed, hasElements } = branch;
  // Any value may be absent from some row.
  type.count = Infinity;
  type.hasBare ||= mayBeEmpty(place);
  type.isKeptWhole ||= isMarkup;
  type.isMixed ||= isMarkup || (isMixed && hasElements && settings.options.nested !== 'flatten');
  if (hasValue) addTypes(type.text, isMixed ? [] : texts, settings);
}
