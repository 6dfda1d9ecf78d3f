import { XmltabError } from '../../error.js';
import { MAPPING_VERSION, type Mapping, type MappingInput } from '../../mapping.js';
import { option, phrase, type Phrase } from '../../remedy.js';
import { checkSemantics } from './check-semantics.js';
import { checkStructure } from './check-structure.js';
import { isRecord } from './text.js';

function remedy(): Phrase {
  return phrase`Correct it, or write a new one with ${option('saveMapping')}.`;
}

/** Checks a mapping. A fault is an `INVALID_MAPPING` that says where it lies in `file`. */
export function parseMapping(input: MappingInput, file?: string): Mapping {
  const value: unknown =
    typeof input === 'string' || ArrayBuffer.isView(input) ? valueFromJson(input, file) : input;
  try {
    checkVersion(value);
    checkStructure(value);
    checkSemantics(value as Mapping);
    return value as Mapping;
  } catch (error) {
    if (!(error instanceof XmltabError)) throw error;
    const hint = error.phrases.hint ?? remedy();
    throw error.with({ code: 'INVALID_MAPPING', location: { file }, hint });
  }
}

function checkVersion(value: unknown): void {
  if (!isRecord(value) || value.format !== 'xmltab-mapping') {
    throw new XmltabError(
      'INVALID_MAPPING',
      'This is not a mapping: it lacks "format": "xmltab-mapping".',
      { hint: phrase`Write one with ${option('saveMapping')}.` },
    );
  }
  const { version } = value;
  if (version === 1 || version === MAPPING_VERSION) return;
  if (typeof version !== 'number' || version < MAPPING_VERSION) {
    throw new XmltabError('INVALID_MAPPING', 'The mapping has no valid "version".');
  }
  throw new XmltabError(
    'INVALID_MAPPING',
    `The mapping has version ${version}, which is newer than the version ${MAPPING_VERSION} that this xmltab reads.`,
    { hint: phrase`Upgrade xmltab, or write the mapping again with ${option('saveMapping')}.` },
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
      hint: remedy(),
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
      hint: remedy(),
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
