import { typeCollector } from '../profile/collectors.js';
import { Profile } from '../profile/profile.js';
import type { ColumnType } from '../table.js';
import type { TypeRules } from '../types/type-rules.js';
import type { PathNode } from '../xml/tape/path-tree.js';

/** A profile that finds each path's type, from all its values, and keeps its first as an example. */
export class TypedProfile extends Profile {
  constructor(rules?: TypeRules) {
    super(typeCollector(rules));
  }

  typeOf(path: PathNode): ColumnType {
    return this.of(path).type;
  }

  exampleOf(path: PathNode): string | undefined {
    return this.of(path).example;
  }
}
