import { XmltabError } from '../../error.js';
import { MAPPING_VERSION, type Mapping } from '../../mapping.js';
import { checkForm } from './check-structure.js';
import { checkSense } from './check-semantics.js';
import { isRecord } from './text.js';

/** A mapping, or its JSON as text or UTF-8. */
export type MappingInput = Mapping | string | Uint8Array;

const REMEDY = 'Mend it, or write a new one with --save-mapping.';

/** Checks a mapping. A fault is an `INVALID_MAPPING` that says where it lies in `file`. */
export function parseMapping(input: MappingInput, file?: string): Mapping {
  const value: unknown =
    typeof input === 'string' || ArrayBuffer.isView(input) ? valueFromJson(input, file) : input;
  try {
    checkVersion(value);
    checkForm(value);
    checkSense(value as Mapping);
    return value as Mapping;
  } catch (error) {
    if (!(error instanceof XmltabError)) throw error;
    const { reason, hint = REMEDY } = error;
    throw new XmltabError('INVALID_MAPPING', reason, { location: { file }, hint });
  }
}

function checkVersion(value: unknown): void {
  if (!isRecord(value) || value.format !== 'xmltab-mapping') {
    throw new XmltabError(
      'INVALID_MAPPING',
      'This is not a mapping: it lacks "format": "xmltab-mapping".',
      { hint: 'Write one with --save-mapping.' },
    );
  }
  const { version } = value;
  if (version === MAPPING_VERSION) return;
  if (typeof version !== 'number' || version < MAPPING_VERSION) {
    throw new XmltabError('INVALID_MAPPING', 'The mapping has no valid "version".');
  }
  throw new XmltabError(
    'INVALID_MAPPING',
    `The mapping has version ${version}, which is newer than the version ${MAPPING_VERSION} that this xmltab reads.`,
    { hint: 'Upgrade xmltab, or write the mapping again with --save-mapping.' },
  );
}

function valueFromJson(input: string | Uint8Array, file: string | undefined): unknown {
  const text = (typeof input === 'string' ? input : textOf(input, file)).replace(/^\ufeff/, '');
  try {
    return JSON.parse(text);
  } catch (cause) {
    const at = faultPosition(text);
    const before = text.slice(0, at).split('\n');
    const head = before.at(-1)!;
    const shown = head.slice(-60);
    const fault = text.slice(at).trim() === '' ? 'ends too soon' : 'is not valid JSON';
    throw new XmltabError('INVALID_MAPPING', `The mapping ${fault}.`, {
      location: { file, line: before.length, column: head.length + 1 },
      excerpt: { text: shown + /.{0,20}/.exec(text.slice(at))![0], caret: shown.length },
      hint: REMEDY,
      cause,
    });
  }
}

function textOf(bytes: Uint8Array, file: string | undefined): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new XmltabError('INVALID_MAPPING', 'The mapping is not UTF-8 text.', {
      location: { file },
      hint: REMEDY,
      cause,
    });
  }
}

/** Where text stops being JSON. Engines word their errors differently, and often give no place. */
function faultPosition(text: string): number {
  const token =
    /\s*(?:([{}[\]:,])|("(?:[^"\\\n\r\t]|\\["\\/bfnrtu])*")|-?\d[\d.eE+-]*|true|false|null)/y;
  const open: string[] = [];
  // The kinds of token that may come next: punctuation, `k` for a key and `v` for a plain value.
  let allowed = 'v{[';
  for (;;) {
    const at = token.lastIndex;
    const match = token.exec(text);
    const kind = match && (match[1] ?? (match[2] && allowed.includes('k') ? 'k' : 'v'));
    if (!kind || !allowed.includes(kind)) return at + /^\s*/.exec(text.slice(at))![0].length;
    if (kind === '{' || kind === '[') open.push(kind === '{' ? '}' : ']');
    if (kind === '}' || kind === ']') open.pop();
    if (kind === '{') allowed = 'k}';
    else if (kind === '[') allowed = 'v{[]';
    else if (kind === 'k') allowed = ':';
    else if (kind === ':') allowed = 'v{[';
    else if (kind === ',') allowed = open.at(-1) === '}' ? 'k' : 'v{[';
    else allowed = open.length > 0 ? `,${open.at(-1)!}` : '';
  }
}
