import { quoted } from '../../wording.js';
import { Fault } from './fault.js';

/** The fields of `<?xml … ?>`, as written. */
export interface XmlDeclaration {
  readonly version: string;
  readonly encoding: string | undefined;
  readonly standalone: boolean | undefined;
}

const FIELD = /[ \t\r\n]+([a-z]+)[ \t\r\n]*=[ \t\r\n]*(?:"([^"]*)"|'([^']*)')/gy;
const ORDER = ['version', 'encoding', 'standalone'];
const VALUES = [/^1\.\d+$/, /^[A-Za-z][\w.-]*$/, /^(yes|no)$/];
const EXAMPLE = 'A declaration reads <?xml version="1.0" encoding="UTF-8"?>.';

/** Whether a processing instruction's target is `xml`, in any case. */
export function isDeclaration(instruction: string): boolean {
  return /^<\?xml(?:[ \t\r\n?]|$)/i.test(instruction);
}

/** Reads an XML declaration, or the text declaration of an external entity. */
export function readDeclaration(text: string, external = false): XmlDeclaration {
  const values: (string | undefined)[] = [];
  let index = '<?xml'.length;
  for (const match of text.slice(index).matchAll(FIELD)) {
    const field = ORDER.indexOf(match[1]!);
    if (field < values.length) break;
    const value = match[2] ?? match[3]!;
    if (!VALUES[field]!.test(value)) {
      throw new Fault(`The XML declaration cannot have ${quoted(value)} as its ${match[1]}.`, {
        index: index + match[0].length - value.length - 1,
        hint: EXAMPLE,
      });
    }
    values[field] = value;
    index += match[0].length;
  }
  const [version, encoding, standalone] = values;
  const complete = external ? encoding && !standalone : version;
  if (!text.startsWith('<?xml') || !/^[ \t\r\n]*\?>$/.test(text.slice(index)) || !complete) {
    throw new Fault('The XML declaration is malformed.', { index, hint: EXAMPLE });
  }
  return {
    version: version ?? '1.0',
    encoding,
    standalone: standalone === undefined ? undefined : standalone === 'yes',
  };
}
