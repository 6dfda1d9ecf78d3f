import { notice } from '../../notice.js';
import { option, phrase } from '../../remedy.js';
import { listed, quoted } from '../../wording.js';
import { faultFrom } from '../syntax/fault.js';
import { withLineFeeds } from '../syntax/grammar.js';
import { externalId } from './declarations.js';
import type { Declarations, Doctype, ExternalId } from './doctype.js';
import type { DtdContext } from './entities.js';
import { externalText } from './external.js';
import { SubsetReader } from './subset-reader.js';

/** All that a document's DTD says. It is plain data, so it can be sent to another thread. */
export interface Dtd {
  /** `undefined` if the document has no DOCTYPE and the caller gave the DTD. */
  readonly doctype: Doctype | undefined;
  readonly declarations: Declarations;
  /** Whether it has an external part that was not read. */
  readonly partial: boolean;
}

const EXTERNAL = 'the external DTD';

type DoctypeHead = Omit<Doctype, keyof Declarations>;

/** Reads a whole `<!DOCTYPE …>`, or `''` for none, and then any external subset on offer. */
export function readDtd(
  text: string,
  given: string | Uint8Array | undefined,
  context: DtdContext,
): Dtd {
  const declarations: Declarations = {
    entities: new Map(),
    parameterEntities: new Map(),
    elements: new Map(),
    attributes: new Map(),
    notations: new Map(),
  };
  const reader = new SubsetReader(text, declarations, context, given !== undefined);
  let head: DoctypeHead | undefined;
  try {
    const id = text === '' ? undefined : readStart(reader);
    const content = given ?? resolved(id, context);
    reader.entities.partial = content === undefined && id?.systemId !== undefined;
    head = id && { ...id, internalSubset: readInternalSubset(reader) };
    if (content !== undefined) {
      const subset = externalText(content, EXTERNAL, given !== undefined);
      readExternalSubset(reader, subset, id?.systemId);
    }
  } catch (error) {
    const fault = reader.cursor.located(faultFrom(error));
    if (!context.reporter.recovers || fault.fatal) throw fault;
    context.reporter.recovered(fault, 'The rest of the DTD was skipped.', 'left-out');
  }
  if (reader.unread.size > 0) noteUnread([...reader.unread], context);
  const doctype = head && { ...head, ...declarations };
  return { doctype, declarations, partial: reader.entities.partial };
}

function readStart({ cursor }: SubsetReader): ExternalId & { name: string } {
  cursor.expect('<!DOCTYPE');
  cursor.requireSpace();
  const name = cursor.name();
  const hasId = cursor.space() && (cursor.sees('SYSTEM') || cursor.sees('PUBLIC'));
  return { name, ...(hasId ? externalId(cursor) : { publicId: undefined, systemId: undefined }) };
}

function resolved(
  id: ExternalId | undefined,
  context: DtdContext,
): string | Uint8Array | undefined {
  if (id?.systemId === undefined) return undefined;
  return context.resolve?.({ publicId: id.publicId, systemId: id.systemId, base: undefined });
}

function readInternalSubset(reader: SubsetReader): string | undefined {
  const { cursor } = reader;
  const { frame } = cursor;
  let subset: string | undefined;
  cursor.blank();
  if (cursor.take('[')) {
    const start = frame.index;
    reader.read();
    subset = withLineFeeds(frame.text.slice(start, frame.index));
    cursor.expect(']');
    cursor.blank();
  }
  cursor.expect('>');
  if (!cursor.atEnd) throw cursor.expected('the end of the DOCTYPE');
  return subset;
}

function readExternalSubset(reader: SubsetReader, text: string, base: string | undefined): void {
  reader.cursor.frame.index = 0;
  reader.cursor.push({ text, index: 0, label: EXTERNAL, external: true, base });
  reader.read();
}

function noteUnread(files: readonly string[], { reporter }: DtdContext): void {
  reporter.note(
    notice(
      'DTD_PARTS_NOT_READ',
      'info',
      `The DTD refers to other files, which were not read: ${listed(files.map((file) => quoted(file)))}.`,
      {
        hint: phrase`If they declare entities or defaults, join them into the file given to ${option('dtd')}.`,
        items: files.map((name) => ({ name })),
      },
    ),
  );
}
