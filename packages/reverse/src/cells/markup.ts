import { XmltabError } from '@xmltab/core';
import { escapeAttribute, escapeText, Tape, XmlParser } from '@xmltab/core/xml';
import type { Field } from '../plan/plan.js';
import { declarationsFor, NO_SCOPE, type Scope } from '../scope.js';

const TAG = /<(?:[\p{L}_][^\s<>]*(?:\s[^<]*)?>|\/[\p{L}_]|!--|!\[CDATA\[|\?)/u;
const NEEDS_PARSING = /[<&\r]|\]\]>/;

/** Makes sure that cells of inner XML are well-formed. */
export class MarkupChecker {
  private readonly start: string;

  /** `scope` has the prefixes that a cell may use without declaring them. */
  constructor(scope: Scope) {
    const declared = declarationsFor(scope, NO_SCOPE).map((part, at) =>
      at % 2 === 0 ? ` ${part}` : `="${escapeAttribute(part)}"`,
    );
    this.start = `<cell${declared.join('')}>`;
  }

  /**
   * A cell as markup, or the fault in it. One with no tag cannot be mistaken for anything but text,
   * so `Tom & Jerry` is escaped rather than refused.
   */
  read(text: string, mode: NonNullable<Field['markup']>): string | XmltabError {
    if (!NEEDS_PARSING.test(text)) return text;
    const hasTag = TAG.test(text);
    if (!hasTag && mode === 'with-tags') return escapeText(text);
    const fault = this.faultIn(text);
    if (!fault) return text;
    return hasTag ? fault : escapeText(text);
  }

  private faultIn(text: string): XmltabError | undefined {
    const tape = new Tape({ maxDepth: Infinity, maxPaths: Infinity, maxValueSize: Infinity });
    const parser = new XmlParser(tape, { strict: true });
    try {
      parser.write(`${this.start}${text}</cell>`);
      parser.end();
      return undefined;
    } catch (error) {
      if (error instanceof XmltabError) return error;
      throw error;
    }
  }
}
