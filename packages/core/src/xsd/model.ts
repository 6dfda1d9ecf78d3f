/*
 * An XML Schema with every reference resolved. It is a graph, with cycles where the schema recurses:
 * groups and types are shared, never copied, so it is about as large as the schema's text.
 */
import type { Notice } from '../notice.js';

export interface Xsd {
  /** The name of its main file, for messages. */
  readonly file: string | undefined;
  /** The target namespace of its main file, or `''`. */
  readonly targetNamespace: string;
  /** The global elements, those of the main file first. */
  readonly elements: readonly XsdElement[];
  /** The global elements that can be a document's root and that no other element holds. */
  readonly roots: readonly XsdElement[];
  /** A distinct prefix for each namespace: the schema's own, where it has one. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly notices: readonly Notice[];
}

export interface XsdName {
  /** `''` for no namespace. */
  readonly uri: string;
  readonly local: string;
}

interface Declaration extends XsdName {
  readonly fixed: string | undefined;
  readonly default: string | undefined;
  readonly documentation: string | undefined;
}

export interface XsdElement extends Declaration {
  readonly kind: 'element';
  readonly type: XsdType;
  readonly nillable: boolean;
  readonly abstract: boolean;
  /** It declares a key, keyref or unique, which ties its descendants to each other. */
  readonly hasIdentityConstraints: boolean;
  /** The elements that name this one as their substitution group. */
  readonly substitutes: readonly XsdElement[];
}

export interface XsdAttribute extends Declaration {
  readonly kind: 'attribute';
  readonly type: XsdSimpleType;
  readonly required: boolean;
}

export type XsdType = XsdSimpleType | XsdComplexType;

export interface XsdComplexType {
  readonly kind: 'complex';
  readonly name: XsdName | undefined;
  readonly abstract: boolean;
  /** With those that it inherits. */
  readonly attributes: readonly XsdAttribute[];
  readonly anyAttribute: boolean;
  /** The type of its text, if it has simple content. */
  readonly text: XsdSimpleType | undefined;
  /** Its child elements, after those that it inherits. */
  readonly content: XsdParticle | undefined;
  readonly mixed: boolean;
  /** The named types that derive directly from it, which `xsi:type` may choose. */
  readonly derived: readonly XsdComplexType[];
  readonly documentation: string | undefined;
}

export interface XsdOccurrence {
  readonly min: number;
  /** `Infinity` for unbounded. */
  readonly max: number;
}

export interface XsdParticle extends XsdOccurrence {
  readonly term: XsdElement | XsdGroup | XsdWildcard;
}

export interface XsdGroup {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly XsdParticle[];
}

export interface XsdWildcard {
  readonly kind: 'any';
  /** As the schema writes it, such as `##other`. */
  readonly namespace: string;
}

export interface XsdSimpleType {
  readonly kind: 'simple';
  readonly name: XsdName | undefined;
  /** The nearest built-in type that it restricts, such as `token` or `int`. */
  readonly builtIn: string;
  /** Such as `string` or `decimal`. A list or a union has `anySimpleType`. */
  readonly primitive: string;
  /** For a list, the type of its items. */
  readonly item?: XsdSimpleType;
  /** For a union, its types. */
  readonly members?: readonly XsdSimpleType[];
  /** With those that it inherits. Every integer type has `fractionDigits: 0`. */
  readonly facets: XsdFacets;
  readonly documentation: string | undefined;
}

export interface XsdFacets {
  readonly enumeration?: readonly XsdEnumeration[];
  /** In XSD's own syntax. A value matches every one, whole. */
  readonly patterns?: readonly string[];
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  /** Bounds are as the schema spells them, since they may be dates or long numbers. */
  readonly minInclusive?: string;
  readonly maxInclusive?: string;
  readonly minExclusive?: string;
  readonly maxExclusive?: string;
  readonly whiteSpace?: string;
}

export interface XsdEnumeration {
  readonly value: string;
  readonly documentation: string | undefined;
}
