import { XmltabError } from '@xmltab/core';
import { throwIfAborted } from '@xmltab/core/internal';
import { FIRST_TOKEN, Slot, Tape, Token, XmlParser } from '@xmltab/core/xml';
import type { Gunzip } from '../../../compression/damage.js';
import { listZip, readMember, type ZipMember } from '../../../compression/zip-reader.js';
import type { TableFile } from '../../read-options.js';

/** An element of a small part, by local names. */
export interface PartElement {
  readonly name: string;
  readonly parent: string;
  readonly attributes: ReadonlyMap<string, string>;
}

export interface Relationship {
  readonly id: string;
  /** The last word of its type, such as `worksheet`. */
  readonly type: string;
  readonly path: string;
}

const PIECE_SIZE = 128 * 1024;

/** The XML parts of a workbook. */
export class Archive {
  readonly file: string;
  private readonly members: Map<string, ZipMember>;

  constructor(
    private readonly table: TableFile,
    private readonly gunzip: Gunzip,
  ) {
    this.file = table.file;
    const members = listZip(table.stored, table.file);
    this.members = new Map(
      members.map((member) => [member.name.replace(/^\//, '').toLowerCase(), member]),
    );
  }

  has(path: string): boolean {
    return this.members.has(path.toLowerCase());
  }

  /** A part's tokens, a stretch at a time. Each stretch is dropped when the next is asked for. */
  async *tapes(path: string): AsyncGenerator<Tape> {
    const member = this.members.get(path.toLowerCase());
    if (!member) throw this.damaged(`it lacks its part ${path}`);
    const { stored, options } = this.table;
    const tape = new Tape({ stripNs: true });
    const parser = new XmlParser(tape, { stripNs: true, file: path });
    const parse = (action: () => void): Tape => {
      tape.drop(tape.length);
      try {
        action();
      } catch (error) {
        throw error instanceof XmltabError ? this.damaged(error.message.replace(/\.$/, '')) : error;
      }
      return tape;
    };
    for await (const chunk of readMember(stored, member, this.gunzip, this.file)) {
      for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
        throwIfAborted(options.signal);
        yield parse(() => parser.write(chunk.subarray(at, at + PIECE_SIZE)));
      }
    }
    yield parse(() => parser.end());
  }

  /** The elements of a part that have one of these names. */
  async elements(path: string, ...names: string[]): Promise<PartElement[]> {
    const elements: PartElement[] = [];
    for await (const tape of this.tapes(path)) {
      for (let at = FIRST_TOKEN; at < tape.length; at += Slot.Size) {
        const { local, parent } = tape.pathAt(at);
        if (tape.kindAt(at) !== Token.Open || !names.includes(local)) continue;
        const attributes = new Map<string, string>();
        for (let next = tape.contentOf(at) - Slot.Size; next > at; next -= Slot.Size) {
          attributes.set(tape.pathAt(next).local, tape.textAt(next));
        }
        elements.push({ name: local, parent: parent!.local, attributes });
      }
    }
    return elements;
  }

  /** The parts that the one at `path` refers to. `''` is the package itself. */
  async relationships(path: string): Promise<Relationship[]> {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
    const elements = this.has(list) ? await this.elements(list, 'Relationship') : [];
    return elements.map(({ attributes }) => ({
      id: attributes.get('Id') ?? '',
      type: attributes.get('Type')?.split('/').pop() ?? '',
      path: resolvePart(folder, attributes.get('Target') ?? ''),
    }));
  }

  damaged(detail: string): XmltabError {
    return new XmltabError('MALFORMED_TABLE', `The workbook is damaged: ${detail}.`, {
      location: { file: this.file },
      hint: 'Open it in a spreadsheet program and save it again.',
    });
  }
}

function resolvePart(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folder + target).split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}
