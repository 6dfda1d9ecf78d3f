/** Where an external DTD, entity or notation is to be found. */
export interface ExternalId {
  readonly publicId: string | undefined;
  readonly systemId: string | undefined;
}

export interface EntityDeclaration extends ExternalId {
  readonly name: string;
  /** The replacement text of an internal entity. */
  readonly value: string | undefined;
  /** The notation of an unparsed entity. */
  readonly notation: string | undefined;
  /** The system identifier of the external DTD or entity that declares it. */
  readonly base: string | undefined;
}

export interface ElementDeclaration {
  readonly name: string;
  /** `EMPTY`, `ANY` or a model such as `(title,author+)`, without blank space. */
  readonly content: string;
}

export type AttributeType =
  | 'CDATA'
  | 'ID'
  | 'IDREF'
  | 'IDREFS'
  | 'ENTITY'
  | 'ENTITIES'
  | 'NMTOKEN'
  | 'NMTOKENS'
  | 'NOTATION'
  | 'ENUMERATION';

export interface AttributeDeclaration {
  readonly element: string;
  readonly name: string;
  readonly type: AttributeType;
  /** What a `NOTATION` or `ENUMERATION` may be. */
  readonly values: readonly string[];
  readonly presence: 'required' | 'implied' | 'fixed' | 'default';
  readonly defaultValue: string | undefined;
}

export interface NotationDeclaration extends ExternalId {
  readonly name: string;
}

/** What a DTD declares, by name. The first declaration of a name holds. */
export interface Declarations {
  readonly entities: Map<string, EntityDeclaration>;
  readonly parameterEntities: Map<string, EntityDeclaration>;
  readonly elements: Map<string, ElementDeclaration>;
  /** By element, then by attribute. */
  readonly attributes: Map<string, Map<string, AttributeDeclaration>>;
  readonly notations: Map<string, NotationDeclaration>;
}

/** A DOCTYPE, with the declarations of its internal subset and of any external one that was read. */
export interface Doctype extends ExternalId, Declarations {
  readonly name: string;
  /** The text between its brackets. */
  readonly internalSubset: string | undefined;
}

/** An external DTD or entity that a document refers to. */
export interface ExternalRequest {
  readonly publicId: string | undefined;
  readonly systemId: string;
  /** The system identifier of the external DTD or entity that refers to it, if one does. */
  readonly base: string | undefined;
}

/** Gives the content of an external DTD or entity, or `undefined` to leave it unread. */
export type ExternalResolver = (request: ExternalRequest) => string | Uint8Array | undefined;
