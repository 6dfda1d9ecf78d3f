import { XmltabError } from '../../error.js';
import { option, phrase, set, type Phrase } from '../../remedy.js';
import { grouped } from '../../wording.js';
import type { NamespaceDeclaration } from '../namespaces.js';
import { PathTree } from './path-tree.js';
import type { StepKey } from './step.js';
import { namespaceIn, Tag } from './tag.js';

const NONE: readonly NamespaceDeclaration[] = [];

/** Makes each tag once, and resolves its name to a path when it does. */
export class TagTable {
  readonly paths: PathTree = new PathTree();
  /** The parent of root elements. */
  readonly document: Tag = new Tag('', '', undefined, this.paths.root, NONE);
  tags: Tag[] = [this.document];

  constructor(
    private readonly stripNs: boolean,
    private readonly maxPaths: number,
  ) {}

  element(parent: Tag, name: string, declarations: readonly NamespaceDeclaration[] = NONE): Tag {
    const key = elementKey(name, declarations);
    return parent.byKey?.get(key) ?? this.add(parent, key, name, false, declarations);
  }

  attribute(element: Tag, name: string): Tag {
    return knownAttribute(element, name) ?? this.add(element, `@${name}`, name, true, NONE);
  }

  /** A tag like `tag`, at the path of those elements that have one key. The scanner never sees it. */
  keyed({ name, prefix, parent, path, declarations, id }: Tag, key: StepKey): Tag {
    const identity = `${id}\0${key.value}`;
    let tag = parent!.byKey?.get(identity);
    if (tag) return tag;
    if (this.paths.nodes.length > this.maxPaths) throw tooManyPaths(this.maxPaths);
    const keyedPath = this.paths.follow(path.parent!, { ...path.step, key });
    tag = new Tag(name, prefix, parent, keyedPath, declarations);
    tag.id = this.tags.push(tag) - 1;
    (parent!.byKey ??= new Map()).set(identity, tag);
    return tag;
  }

  /** Starts again from the tags in `live` and their ancestors, which all get new ids. */
  keepOnly(live: Iterable<Tag>): void {
    const kept = new Set([this.document]);
    for (const tag of live) {
      for (let up: Tag | undefined = tag; up && !kept.has(up); up = up.parent) kept.add(up);
    }
    this.tags = [...kept];
    this.tags.forEach((tag, id) => {
      tag.id = id;
      tag.forget();
    });
  }

  private add(
    parent: Tag,
    key: string,
    name: string,
    isAttribute: boolean,
    declarations: readonly NamespaceDeclaration[],
  ): Tag {
    const colon = name.indexOf(':');
    const prefix = colon < 0 ? '' : name.slice(0, colon);
    const local = name.slice(colon + 1);
    let uri = '';
    if (!this.stripNs && (colon >= 0 || !isAttribute)) {
      if (colon === 0 || !/^[^:\d.\u00b7\u203f\u2040-][^:]*$/.test(local)) throw badName(name);
      uri = namespaceIn(declarations, parent, prefix) ?? throwUnbound(prefix, name);
    }
    const { paths } = this;
    if (paths.nodes.length > this.maxPaths && !parent.path.find(isAttribute, uri, local)) {
      throw tooManyPaths(this.maxPaths);
    }
    for (const declared of declarations) paths.declare(declared.prefix, declared.uri);
    const path = paths.step(parent.path, isAttribute, uri, local || name, prefix);
    const tag = new Tag(name, prefix, parent, path, declarations);
    tag.id = this.tags.push(tag) - 1;
    (parent.byKey ??= new Map()).set(key, tag);
    return tag;
  }
}

export function knownAttribute(element: Tag, name: string): Tag | undefined {
  return element.byKey?.get(`@${name}`);
}

function elementKey(name: string, declarations: readonly NamespaceDeclaration[]): string {
  return declarations.length === 0 ? name : `${name} ${JSON.stringify(declarations)}`;
}

export const STRIP_HINT: Phrase = phrase`Use ${set({ stripNs: true })} to ignore namespaces.`;

function badName(name: string): XmltabError {
  return new XmltabError('MALFORMED_XML', `"${name}" is not a prefix, a colon and a name.`, {
    hint: STRIP_HINT,
  });
}

function throwUnbound(prefix: string, name: string): never {
  throw new XmltabError('MALFORMED_XML', `The prefix "${prefix}" of "${name}" is not declared.`, {
    hint: STRIP_HINT,
  });
}

function tooManyPaths(limit: number): XmltabError {
  return new XmltabError('LIMIT_EXCEEDED', `The input has over ${grouped(limit)} distinct paths.`, {
    hint: phrase`Raise the limit with ${option('maxPaths')}.`,
  });
}
