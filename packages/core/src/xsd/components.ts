/*
 * Turns the nodes of a schema into its model, each node once. Elements and complex types may refer
 * to each other in circles, so a complex type is first an empty object, which is filled in later.
 */
import type { XmltabError } from '../error.js';
import { XML_NAMESPACE } from '../xml/namespaces.js';
import { nameKey } from '../xml/tape/step.js';
import type { ElementNode } from '../xml/tree/node.js';
import {
  ANY_SIMPLE_TYPE,
  ANY_TYPE,
  builtInType,
  XML_ATTRIBUTES,
  XSD_NAMESPACE,
} from './built-in.js';
import type { DefinitionKind, Definitions } from './definitions.js';
import { restrictedFacets } from './facets.js';
import type {
  XsdAttribute,
  XsdComplexType,
  XsdElement,
  XsdGroup,
  XsdName,
  XsdParticle,
  XsdSimpleType,
  XsdType,
} from './model.js';
import type { SchemaNode } from './schema-node.js';

type AttributeSet = Pick<XsdComplexType, 'attributes' | 'anyAttribute'>;

const MODEL_GROUPS = ['sequence', 'choice', 'all'];
const NO_ATTRIBUTES: AttributeSet = { attributes: [], anyAttribute: false };

/** Real schemas nest their groups and derive their types a dozen deep. This bounds the call stack. */
const MOST_NESTED = 200;

export class Components {
  /** The global elements that some content model refers to. */
  readonly referenced: Set<XsdElement> = new Set();
  private readonly made = new Map<ElementNode, unknown>();
  private readonly making = new Set<ElementNode>();
  private readonly complexTypes = new Map<ElementNode, XsdComplexType>();
  /** How many groups deep each group is. */
  private readonly heights = new Map<XsdParticle['term'], number>();
  private readonly nodes = new Map<XsdComplexType, SchemaNode>();

  constructor(private readonly definitions: Definitions) {}

  /** Resolves the whole schema, and returns its global elements. */
  resolve(): XsdElement[] {
    const elements = this.definitions.all('element').map((node) => this.element(node));
    for (const node of this.definitions.all('complexType')) this.type(node);
    // Filling in one type adds those of its elements to this map.
    for (const type of this.nodes.keys()) this.filled(type);
    return elements;
  }

  private once<Made>(node: SchemaNode, make: () => Made): Made {
    const { element } = node;
    if (this.made.has(element)) return this.made.get(element) as Made;
    if (this.making.has(element)) throw node.fault('is defined in terms of itself');
    if (this.making.size >= MOST_NESTED) throw tooDeep(node);
    this.making.add(element);
    const made = make();
    this.making.delete(element);
    this.made.set(element, made);
    return made;
  }

  private referredBy(node: SchemaNode, kind: DefinitionKind): SchemaNode {
    const [name] = node.references('ref');
    if (!name) throw node.fault('has no ref');
    return this.definitions.find(kind, name, node);
  }

  private element(node: SchemaNode): XsdElement {
    return this.once(node, () => {
      const heads = node
        .references('substitutionGroup')
        .map((name) => this.element(this.definitions.find('element', name, node)));
      const type = this.typeOf(node, 'type') ?? heads[0]?.type ?? ANY_TYPE;
      const element: XsdElement = {
        kind: 'element',
        ...node.declaredName(),
        type,
        nillable: node.isTrue('nillable'),
        abstract: node.isTrue('abstract'),
        hasIdentityConstraints: node.child('key', 'keyref', 'unique') !== undefined,
        substitutes: [],
        fixed: node.value('fixed'),
        default: node.value('default'),
        documentation: node.documentation(),
      };
      for (const head of heads) (head.substitutes as XsdElement[]).push(element);
      return element;
    });
  }

  /** The type that a node holds, or names in `attribute`. */
  private typeOf(node: SchemaNode, attribute: string): XsdType | undefined {
    const [name] = node.references(attribute);
    if (name) return this.namedType(name, node);
    const inline = node.child('simpleType', 'complexType');
    return inline && this.type(inline);
  }

  private namedType(name: XsdName, from: SchemaNode): XsdType {
    const isBuiltIn = name.uri === XSD_NAMESPACE;
    if (isBuiltIn && name.local === 'anyType') return ANY_TYPE;
    const builtIn = isBuiltIn ? builtInType(name.local) : undefined;
    return builtIn ?? this.type(this.definitions.find('type', name, from));
  }

  private type(node: SchemaNode): XsdType {
    if (node.tag === 'simpleType') return this.simpleType(node);
    let type = this.complexTypes.get(node.element);
    if (!type) {
      const abstract = node.isTrue('abstract');
      type = { ...ANY_TYPE, ...labelsOf(node), abstract, derived: [] };
      this.complexTypes.set(node.element, type);
      this.nodes.set(type, node);
    }
    return type;
  }

  private simpleType(node: SchemaNode): XsdSimpleType {
    return this.once(node, () => {
      const rule = node.child('restriction', 'list', 'union');
      if (!rule) throw node.fault('has no restriction, list or union');
      const labels = labelsOf(node);
      if (rule.tag === 'list') {
        const item = asSimple(this.typeOf(rule, 'itemType'), rule);
        return { ...ANY_SIMPLE_TYPE, ...labels, item };
      }
      if (rule.tag === 'union') {
        const members = [
          ...rule.references('memberTypes').map((name) => this.namedType(name, rule)),
          ...rule.children('simpleType').map((member) => this.simpleType(member)),
        ];
        const simple = members.map((member) => asSimple(member, rule));
        return { ...ANY_SIMPLE_TYPE, ...labels, members: simple };
      }
      const base = asSimple(this.typeOf(rule, 'base'), rule);
      return { ...base, ...labels, facets: restrictedFacets(base.facets, rule) };
    });
  }

  private filled(type: XsdComplexType): XsdComplexType {
    const node = this.nodes.get(type);
    return node ? this.once(node, () => Object.assign(type, this.bodyOf(node, type))) : type;
  }

  private bodyOf(node: SchemaNode, type: XsdComplexType): Partial<XsdComplexType> {
    const wrapper = node.child('simpleContent', 'complexContent');
    const rule = wrapper ? wrapper.child('extension', 'restriction') : node;
    if (!rule) throw node.fault('has no extension or restriction');
    const base = wrapper ? this.typeOf(rule, 'base') : ANY_TYPE;
    if (!base) throw rule.fault('has no base');
    const parent = base.kind === 'complex' && base !== ANY_TYPE ? this.filled(base) : undefined;
    if (parent && type.name) (parent.derived as XsdComplexType[]).push(type);
    const extended = rule.tag === 'extension' ? parent : undefined;
    const attributes = this.attributesOf(rule, {
      attributes: parent?.attributes ?? [],
      anyAttribute: extended?.anyAttribute ?? false,
    });
    if (wrapper?.tag === 'simpleContent') {
      const inline = rule.child('simpleType');
      const inherited = (base.kind === 'simple' ? base : base.text) ?? ANY_SIMPLE_TYPE;
      const text = inline ? this.simpleType(inline) : inherited;
      const facets = restrictedFacets(text.facets, rule);
      return { ...attributes, text: { ...text, facets }, content: undefined, mixed: false };
    }
    const group = rule.child('group', ...MODEL_GROUPS);
    const own = group && this.particle(group);
    const content = this.joined(node, extended?.content, own);
    const mixed = node.isTrue('mixed') || !!wrapper?.isTrue('mixed') || !!extended?.mixed;
    return { ...attributes, text: extended?.text, content, mixed };
  }

  /** Nothing for a particle that may not occur at all. */
  private particle(node: SchemaNode): XsdParticle | undefined {
    const occurrence = node.occurrence();
    return occurrence.max === 0 ? undefined : { ...occurrence, term: this.term(node) };
  }

  private term(node: SchemaNode): XsdParticle['term'] {
    if (node.tag === 'any') return { kind: 'any', namespace: node.token('namespace') ?? '##any' };
    if (node.tag === 'group') {
      const definition = this.referredBy(node, 'group');
      const group = definition.child(...MODEL_GROUPS);
      if (!group) throw definition.fault('has no sequence, choice or all');
      return this.group(group);
    }
    if (node.tag !== 'element') return this.group(node);
    if (node.value('ref') === undefined) return this.element(node);
    const element = this.element(this.referredBy(node, 'element'));
    this.referenced.add(element);
    const documentation = node.documentation();
    return documentation ? { ...element, documentation } : element;
  }

  private group(node: SchemaNode): XsdGroup {
    return this.once(node, () => {
      const children = node.children('element', 'any', 'group', ...MODEL_GROUPS);
      const particles = children.flatMap((child) => this.particle(child) ?? []);
      return this.groupOf(node, node.tag as XsdGroup['kind'], particles);
    });
  }

  /** A chain that is defined from the inside out never nests `once`, but whoever walks it would. */
  private groupOf(node: SchemaNode, kind: XsdGroup['kind'], particles: XsdParticle[]): XsdGroup {
    const inner = particles.reduce(
      (most, { term }) => Math.max(most, this.heights.get(term) ?? 0),
      0,
    );
    if (inner >= MOST_NESTED) throw tooDeep(node);
    const group = { kind, particles };
    this.heights.set(group, inner + 1);
    return group;
  }

  /** The content of a base type, followed by what an extension adds. */
  private joined(node: SchemaNode, base?: XsdParticle, own?: XsdParticle): XsdParticle | undefined {
    if (!base || !own) return base ?? own;
    return { min: 1, max: 1, term: this.groupOf(node, 'sequence', [base, own]) };
  }

  private attributesOf(node: SchemaNode, inherited: AttributeSet): AttributeSet {
    const byName = new Map(inherited.attributes.map((each) => [nameKey(each), each]));
    let anyAttribute = inherited.anyAttribute || node.child('anyAttribute') !== undefined;
    for (const child of node.children('attribute', 'attributeGroup')) {
      if (child.tag === 'attributeGroup') {
        const group = this.attributeGroup(child);
        for (const attribute of group.attributes) byName.set(nameKey(attribute), attribute);
        anyAttribute ||= group.anyAttribute;
        continue;
      }
      const attribute = this.attribute(child);
      if (child.token('use') === 'prohibited') byName.delete(nameKey(attribute));
      else byName.set(nameKey(attribute), attribute);
    }
    return { attributes: [...byName.values()], anyAttribute };
  }

  private attributeGroup(reference: SchemaNode): AttributeSet {
    if (reference.references('ref')[0]?.uri === XML_NAMESPACE)
      return { attributes: XML_ATTRIBUTES, anyAttribute: false };
    const node = this.referredBy(reference, 'attributeGroup');
    return this.once(node, () => this.attributesOf(node, NO_ATTRIBUTES));
  }

  private attribute(node: SchemaNode): XsdAttribute {
    const [name] = node.references('ref');
    const builtIn = name && XML_ATTRIBUTES.find((each) => nameKey(each) === nameKey(name));
    const declared =
      builtIn ?? this.declaredAttribute(name ? this.referredBy(node, 'attribute') : node);
    return {
      ...declared,
      required: node.token('use') === 'required',
      fixed: node.value('fixed') ?? declared.fixed,
      default: node.value('default') ?? declared.default,
      documentation: node.documentation() ?? declared.documentation,
    };
  }

  private declaredAttribute(node: SchemaNode): XsdAttribute {
    return {
      kind: 'attribute',
      ...node.declaredName(),
      type: asSimple(this.typeOf(node, 'type') ?? ANY_SIMPLE_TYPE, node),
      required: false,
      fixed: node.value('fixed'),
      default: node.value('default'),
      documentation: node.documentation(),
    };
  }
}

function labelsOf(node: SchemaNode): Pick<XsdType, 'name' | 'documentation'> {
  const name = node.value('name') === undefined ? undefined : node.declaredName();
  return { name, documentation: node.documentation() };
}

function asSimple(type: XsdType | undefined, node: SchemaNode): XsdSimpleType {
  if (type?.kind !== 'simple') throw node.fault('needs a simple type');
  return type;
}

function tooDeep(node: SchemaNode): XmltabError {
  return node.fault(`is part of a chain of over ${MOST_NESTED} groups or base types`);
}
