import { XSI_NAMESPACE } from '../xml/namespaces.js';
import { nameKey, type Step } from '../xml/tape/step.js';
import { builtInType } from './built-in.js';
import { contentOf, eitherContent, type XsdChild } from './content.js';
import type {
  Xsd,
  XsdAttribute,
  XsdComplexType,
  XsdElement,
  XsdSimpleType,
  XsdType,
} from './model.js';

type Declaration = XsdElement | XsdAttribute;

/** An attribute or child of an element, over all the types that the element may have. */
interface Member extends Omit<XsdChild, 'element'> {
  readonly declarations: readonly Declaration[];
  readonly xsiType?: XsdComplexType | undefined;
}

const XSI_TYPE: XsdAttribute = {
  kind: 'attribute',
  uri: XSI_NAMESPACE,
  local: 'type',
  type: builtInType('QName')!,
  required: false,
  fixed: undefined,
  default: undefined,
  documentation: undefined,
};

const ONCE = { min: 1, max: 1, isAlternative: false, interleaves: false } as const;

const knownMembers = new WeakMap<XsdType, readonly Member[]>();

/**
 * An element or attribute at one path of a document. Children are made on first use, as the tree of
 * all places is endless for a recursive schema, and has millions for some others.
 */
export class XsdPlace {
  /** Elements of the main target namespace have no prefix. */
  readonly step: Step;
  readonly depth: number;
  readonly declaration: Declaration;
  /** How often it occurs in its parent. */
  readonly min: number;
  readonly max: number;
  /** It is one of the alternatives of which one must occur. */
  readonly isAlternative: boolean;
  /** Other elements may come between its occurrences, or on either side of it. */
  readonly interleaves: boolean;
  /** The type that its parent must name in `xsi:type`, if the declared one lacks it. */
  readonly xsiType: XsdComplexType | undefined;
  /** The types that it is declared with: several where its parent's types disagree. */
  readonly types: readonly XsdType[];
  private below: readonly XsdPlace[] | undefined = undefined;

  private constructor(
    private readonly xsd: Xsd,
    readonly parent: XsdPlace | undefined,
    { declarations, min, max, isAlternative, interleaves, xsiType }: Member,
  ) {
    const { kind, uri, local } = (this.declaration = declarations[0]!);
    const isPlain = kind === 'element' && uri === xsd.targetNamespace;
    const prefix = isPlain ? '' : (xsd.prefixes.get(uri) ?? '');
    this.step = { axis: kind === 'element' ? 'child' : 'attribute', uri, local, prefix };
    this.depth = (parent?.depth ?? 0) + 1;
    this.min = min;
    this.max = max;
    this.isAlternative = isAlternative;
    this.interleaves = interleaves;
    this.xsiType = xsiType;
    this.types = [...new Set(declarations.map(({ type }) => type))];
  }

  /** The place of a document's root. */
  static root(xsd: Xsd, element: XsdElement): XsdPlace {
    return new XsdPlace(xsd, undefined, { ...ONCE, declarations: [element] });
  }

  /** Its attributes, then its elements in the schema's order. Those of derived types come last. */
  get children(): readonly XsdPlace[] {
    return (this.below ??= membersOf(this.types).map((each) => new XsdPlace(this.xsd, this, each)));
  }

  /** The type of its text as declared, or none if it has only elements or mixed content. */
  get valueType(): XsdSimpleType | undefined {
    const { type } = this.declaration;
    return type.kind === 'simple' ? type : type.text;
  }

  /** The nearest ancestor with the same complex type, beneath which the places repeat without end. */
  get recursesTo(): XsdPlace | undefined {
    const { type } = this.declaration;
    if (type.kind === 'simple' || type.text) return undefined;
    let place = this.parent;
    while (place && place.declaration.type !== type) place = place.parent;
    return place;
  }

  /** The places from the root down to this one. */
  chain(): XsdPlace[] {
    const chain: XsdPlace[] = [this];
    for (let place = this.parent; place; place = place.parent) chain.push(place);
    return chain.reverse();
  }
}

/** These types, and all that `xsi:type` may choose in their place. */
export function withDerived(declared: readonly XsdType[]): XsdType[] {
  const types = new Set(declared);
  for (const type of types)
    if (type.kind === 'complex') for (const each of type.derived) types.add(each);
  return [...types];
}

/** The places of `roots` and beneath them, nearest first. It does not go into those that `skips`. */
export function* placesUnder(
  roots: readonly XsdPlace[],
  skips: (place: XsdPlace) => boolean,
): Generator<XsdPlace> {
  const queue = [...roots];
  for (const place of queue) {
    yield place;
    if (!skips(place)) for (const child of place.children) queue.push(child);
  }
}

function membersOf(declared: readonly XsdType[]): readonly Member[] {
  const only = declared.length === 1 ? declared[0] : undefined;
  const members = (only && knownMembers.get(only)) ?? listMembers(declared);
  if (only) knownMembers.set(only, members);
  return members;
}

function listMembers(declared: readonly XsdType[]): Member[] {
  const types = withDerived(declared);
  const complex = types.filter((type) => type.kind === 'complex');
  const attributes = byName(complex, (type) => type.attributes);
  const elements = byName(complex, (type) =>
    contentOf(type).children.map(({ element }) => element),
  );
  const sourceOf = ({ declarations, first }: Named<Declaration>) => ({
    declarations,
    xsiType: declared.includes(first) ? undefined : first,
  });
  const own = [...attributes.values()].map((named): Member => {
    const isRequired =
      named.declarations.filter(({ required }) => required).length === types.length;
    return { ...ONCE, ...sourceOf(named), min: isRequired ? 1 : 0 };
  });
  if (types.length > declared.length) own.unshift({ ...ONCE, declarations: [XSI_TYPE], min: 0 });
  const children = eitherContent(types.map(contentOf)).children.map(({ element, ...bounds }) => {
    const source = sourceOf(elements.get(nameKey(element))!);
    return { ...bounds, ...source, isAlternative: bounds.isAlternative && !source.xsiType };
  });
  return [...own, ...children];
}

/** The declarations with one name, and the first type that has one. */
interface Named<Kind> {
  readonly declarations: Kind[];
  readonly first: XsdComplexType;
}

function byName<Kind extends Declaration>(
  types: readonly XsdComplexType[],
  declarationsOf: (type: XsdComplexType) => readonly Kind[],
): Map<string, Named<Kind>> {
  const named = new Map<string, Named<Kind>>();
  for (const type of types) {
    for (const declaration of declarationsOf(type)) {
      const key = nameKey(declaration);
      if (!named.has(key)) named.set(key, { declarations: [], first: type });
      named.get(key)!.declarations.push(declaration);
    }
  }
  return named;
}
