// Which places of a schema the rows start at.
import { XmltabError } from '../../error.js';
import { option, phrase, set } from '../../remedy.js';
import { listed, quoted } from '../../wording.js';
import { nameKey, type Name } from '../../xml/tape/step.js';
import type { Xsd } from '../model.js';
import { XsdPlace } from '../place.js';
import { placesAt, unknownRecords, withoutPredicates } from '../records.js';

/** The places that these names or XPaths may select. A predicate makes no difference to the columns. */
export function recordStarts(xsd: Xsd, records: readonly string[]): XsdPlace[] {
  const paths = records.flatMap((xpath) =>
    withoutPredicates(xpath)
      .replace(/^\(|\)$/g, '')
      .split('|'),
  );
  return paths.flatMap((path) => {
    const steps = path.trim().split('/');
    // The longest ending that the schema has, as the document may lie in an envelope.
    for (let from = 0; from < steps.length; from++) {
      const ending = steps.slice(from);
      const places = ending.indexOf('', 1) < 0 ? placesAt(xsd, ending.join('/')) : [];
      if (places.length > 0) return withDistinctTypes(places);
    }
    throw unknownRecords(xsd, path.trim());
  });
}

/** A second place with the same name and type adds no column. */
function withDistinctTypes(places: readonly XsdPlace[]): XsdPlace[] {
  const seen = new Map<string, Set<unknown>>();
  return places.filter(({ step, types }) => {
    const known = seen.get(nameKey(step)) ?? new Set();
    const isNew = types.some((type) => !known.has(type));
    for (const type of types) known.add(type);
    seen.set(nameKey(step), known);
    return isNew;
  });
}

/** The roots of the schema's own namespace, or else the one that the input has. */
export function rootStarts(xsd: Xsd, found: Name | undefined): XsdPlace[] {
  const isFound = ({ local }: { local: string }): boolean => local === found?.local;
  const own = xsd.roots.filter(({ uri }) => uri === xsd.targetNamespace);
  const usual = own.length > 0 ? own : xsd.elements.slice(0, 1);
  const roots = !found || usual.some(isFound) ? usual : xsd.elements.filter(isFound);
  if (roots.length > 0) return roots.map((root) => XsdPlace.root(xsd, root));
  if (usual.length === 0) throw unknownRecords(xsd, '/*');
  const names = listed(own.map(({ local }) => local));
  const fault = own.length > 0 ? `and the schema is for ${names}` : 'which the schema lacks';
  throw new XmltabError('NO_RECORDS', `The input has the root ${quoted(found!.local)}, ${fault}.`, {
    hint: phrase`If the schema describes a part of it, name that with ${option('records')}.`,
  });
}

/** Throws if the schema has the input's root in another namespace, as that of another version does. */
export function checkNamespace(xsd: Xsd, root: Name, file: string | undefined): void {
  const namesakes = xsd.elements.filter(({ local }) => local === root.local);
  if (namesakes.length === 0 || namesakes.some(({ uri }) => uri === root.uri)) return;
  const spelled = (uri: string): string =>
    uri ? `the namespace ${quoted(uri, 200)}` : 'no namespace';
  throw new XmltabError(
    'NO_RECORDS',
    `The input is in ${spelled(root.uri)}, and the schema is for ${spelled(namesakes[0]!.uri)}.`,
    {
      location: { file },
      hint: phrase`Use the schema of that version, or ${set({ stripNs: true })} to ignore namespaces.`,
    },
  );
}
