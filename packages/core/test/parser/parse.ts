import { XmltabError } from '@xmltab/core';
import { FIRST_TOKEN, Slot, Tape, Token, XmlParser } from '@xmltab/core/xml';
import type { ParserOptions, TapeOptions } from '@xmltab/core/xml';

export type Options = ParserOptions & TapeOptions;
type Input = string | Uint8Array;

export const bytesOf = (text: string) => new TextEncoder().encode(text);
export const latin1 = (text: string) => Uint8Array.from(text, (one) => one.charCodeAt(0));

/** A tape's tokens as XML with nothing escaped. Damage is `[!line]`. */
export function show(tape: Tape) {
  let shown = '';
  for (let at = FIRST_TOKEN; at < tape.length; at += Slot.Size) {
    const kind = tape.kindAt(at);
    const text = tape.textAt(at);
    const { name, path } = tape.tagAt(at);
    const full = path.uri ? `{${path.uri}}${name}` : name;
    if (kind === Token.Open) shown += `${text}<${full}>`;
    else if (kind === Token.Attribute) shown = `${shown.slice(0, -1)} ${full}="${text}">`;
    else if (kind === Token.Close) shown += `${text}</${name}>`;
    else if (kind === Token.Damage) shown += `${text}[!${tape.lineAt(at)}]`;
    else if (kind === Token.Comment) shown += `<!--${text}-->`;
    else if (kind === Token.CData) shown += `<![CDATA[${text}]]>`;
    else if (kind === Token.Instruction) shown += `<?${text}?>`;
    else shown += text;
  }
  return shown;
}

/** Parses `input` in chunks whose sizes go round `sizes`. */
export function parse(input: Input, options: Options = {}, sizes = [Infinity]) {
  const tape = new Tape(options);
  const parser = new XmlParser(tape, options);
  for (let at = 0, turn = 0; at < input.length; turn++) {
    const end = at + sizes[turn % sizes.length];
    parser.write(input.slice(at, end));
    at = end;
  }
  parser.end();
  return { tape, parser };
}

/** All that a caller can see of a parse. */
export function outcome(input: Input, options: Options = {}, sizes = [Infinity]) {
  try {
    const { tape, parser } = parse(input, options, sizes);
    const tokens = [...tape.tokens.subarray(0, tape.length)];
    const flags = tokens.map((value, at) => (at % Slot.Size === 0 ? value & 63 : value)).join();
    return { xml: show(tape), flags, notices: parser.notices, extent: parser.measure() };
  } catch (error) {
    if (!(error instanceof XmltabError)) throw error;
    const { code, reason, location, hint, remedies } = error;
    return { error: { code, reason, hint, remedies, ...location } };
  }
}

/** The outcome, which must be the same in both lanes and in chunks of any size. */
export function read(input: Input, options: Options = {}) {
  const whole = outcome(input, options);
  for (const fast of [true, false]) {
    for (const size of input.length < 20_000 ? [1, 7, Infinity] : [4099]) {
      const other = outcome(input, { ...options, fast }, [size]);
      if (JSON.stringify(other) === JSON.stringify(whole)) continue;
      throw new Error(`With fast ${fast} and chunks of ${size}: ${JSON.stringify([whole, other])}`);
    }
  }
  return whole;
}
