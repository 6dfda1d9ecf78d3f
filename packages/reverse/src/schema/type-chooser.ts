import { entryOf, localOf, nameKey } from '@xmltab/core/internal';
import { XSI_NAMESPACE } from '@xmltab/core/xml';
import {
  contentOf,
  withDerived,
  type Xsd,
  type XsdComplexType,
  type XsdName,
  type XsdPlace,
  type XsdType,
} from '@xmltab/core/xsd';

/** The `xsi:type` that an element may have, if its declared type has derived ones. */
export function typePlaceOf({ children }: XsdPlace): XsdPlace | undefined {
  return children.find(({ step }) => step.uri === XSI_NAMESPACE && step.local === 'type');
}

export function isAbstract({ declaration: { type } }: XsdPlace): boolean {
  return type.kind === 'complex' && type.abstract;
}

/** Chooses an element's `xsi:type` by the attributes and children that a row gives it. */
export class TypeChooser {
  /** The named types that the element may have, by what `xsi:type` calls them. */
  readonly names: ReadonlyMap<XsdType, string>;
  /** The prefixes that those names rely on. */
  readonly prefixes: Record<string, string> = {};
  private readonly types: readonly XsdComplexType[];
  private readonly known = new Map<string, readonly XsdComplexType[]>();

  constructor(
    private readonly place: XsdPlace,
    { prefixes }: Xsd,
  ) {
    this.types = withDerived(place.types).filter(
      (type): type is XsdComplexType => type.kind === 'complex' && !type.abstract,
    );
    const defaultUri = place.step.prefix === '' ? place.step.uri : undefined;
    const names = new Map<XsdType, string>();
    for (const type of this.types) {
      if (!type.name) continue;
      const { uri, local } = type.name;
      const prefix = uri === defaultUri ? undefined : prefixes.get(uri);
      if (prefix) this.prefixes[prefix] = uri;
      names.set(type, prefix ? `${prefix}:${local}` : local);
    }
    this.names = names;
  }

  /** A type that a cell names, with the prefix that the document has for it. */
  spell(text: string): string | null {
    const name = text.trim();
    const all = [...this.names.values()];
    if (all.includes(name)) return name;
    return all.find((each) => localOf(each) === localOf(name)) ?? (name || null);
  }

  /**
   * The types that have all of `members`, without those derived from another such. Where that leaves
   * several, it prefers those that require nothing more.
   */
  fitting(members: readonly XsdPlace[]): readonly XsdComplexType[] {
    const keys = members.map(({ step }) => memberKey(step.axis === 'attribute', step));
    return entryOf(this.known, keys.join('\0'), () => {
      const fits = this.types.filter((type) => keys.every((key) => membersOf(type).has(key)));
      const derived = new Set(fits.flatMap((type) => withDerived([type]).slice(1)));
      const bases = fits.filter((type) => !derived.has(type));
      const complete = bases.filter((type) =>
        [...membersOf(type)].every(([key, isRequired]) => !isRequired || keys.includes(key)),
      );
      return complete.length > 0 ? complete : bases;
    });
  }

  isDeclared(type: XsdType): boolean {
    return this.place.types.includes(type);
  }
}

function memberKey(isAttribute: boolean, name: XsdName): string {
  return `${isAttribute ? '@' : ''}${nameKey(name)}`;
}

/** Whether each of its attributes and children is required. */
function membersOf(type: XsdComplexType): Map<string, boolean> {
  return new Map([
    ...type.attributes.map((each) => [memberKey(true, each), each.required] as const),
    ...contentOf(type).children.map(
      ({ element, min }) => [memberKey(false, element), min > 0] as const,
    ),
  ]);
}
