import { existsSync } from 'node:fs';
import { XmltabError, type Notice } from '@xmltab/core';
import { counted, LIMIT_OPTIONS, notice, phrase, set, terminalText } from '@xmltab/core/internal';
import { bytesFromText, parseXPath, toText } from '@xmltab/core/xml';
import type { XmlNode } from '@xmltab/document';
import { defineCommand, type Command } from '../command.js';
import { documentsOf, withDocumentOutput } from '../documents.js';
import { INCLUDE_FLAGS, OUTPUT_FILE_FLAG } from '../flags/document.js';
import { INPUT_FLAGS, SUMMARY_FLAGS } from '../flags/reading.js';
import { withSources } from '../inputs.js';
import { terminalWidth } from '../terminal/print.js';

interface Style {
  readonly text?: boolean;
  readonly json?: boolean;
  readonly trim?: boolean;
}

type Result = string[] | string | number | boolean;

export const command: Command = defineCommand({
  usage: 'query INPUT... XPATH',
  description:
    'Prints what an XPath 1.0 expression selects, a line each: elements as XML and the rest as ' +
    'text. A name without a prefix matches in every namespace.',
  flags: {
    Output: {
      text: { type: 'boolean', describe: 'Print the text of elements, not their XML' },
      json: { type: 'boolean', describe: 'Print JSON, with every value exactly as it is' },
      trim: { type: 'boolean', isOn: true, describe: 'Keep blank space and line breaks' },
      ...OUTPUT_FILE_FLAG,
      ...SUMMARY_FLAGS,
    },
    Input: { ...INPUT_FLAGS, ...INCLUDE_FLAGS },
    Limits: LIMIT_OPTIONS,
  },
  examples: [
    ["xmltab query orders.xml '//order[total > 100]/@id'", 'The ids of large orders'],
    ["xmltab query orders.xml 'sum(//total)'", 'One number'],
    ["xmltab query page.html '//a/@href' --html", 'The links of a page'],
  ],
  async run(args, values) {
    const xpath = checkedXPath(args);
    const ns = Object.fromEntries(values.ns ?? []);
    const options = { ns, looseNames: true, ignorePrefixes: values.stripNs };
    const isTerminal = (values.output ?? '-') === '-' && terminalWidth(1) !== undefined;
    await withSources(args.slice(0, -1), values, (opened) =>
      withDocumentOutput(opened, values, async (write) => {
        const notices: Notice[] = [];
        const printer = new Printer(values);
        const results: [string, Result][] = [];
        let count = 0;
        // To XPath, a CDATA section and the text around it are one node.
        const reading = { ...values, keepCdata: false };
        for await (const [source, document] of documentsOf(opened, reading, notices)) {
          const value = document.evaluate(xpath, options);
          const result = typeof value === 'object' ? value.map(printer.show) : value;
          if (values.json) results.push([source.name, result]);
          else await write(linesOf(result, opened.several ? `${source.name}:` : '', isTerminal));
          count += typeof result === 'object' ? result.length : 1;
        }
        if (values.json) await write(jsonOf(results, opened.several));
        return { done: counted(count, 'result'), notices: [...notices, ...printer.notices()] };
      }),
    );
  },
});

/** A bad expression is refused before a large file is read. */
function checkedXPath(args: readonly string[]): string {
  const xpath = args.at(-1);
  const isFileName = xpath !== undefined && /^[^[(]*\.(xml|html?|gz)$/i.test(xpath);
  if (xpath === undefined || (isFileName && (args.length === 1 || existsSync(xpath)))) {
    const reason =
      args.length > 1 ? 'The last argument is a file, not an XPath.' : 'No XPath was given.';
    throw new XmltabError('INVALID_OPTION', reason, {
      hint: "Put it after the input, as in: xmltab query orders.xml '//order/@id'",
    });
  }
  parseXPath(xpath);
  return xpath;
}

class Printer {
  private joined = 0;

  constructor(private readonly style: Style) {}

  readonly show = (node: XmlNode): string => {
    const { text, json, trim = true } = this.style;
    const isExact = json || !trim;
    const type = node.type();
    if (!text && (type === 'element' || type === 'document')) {
      const options = { declaration: false, minify: !isExact };
      const markup = node.document()?.isHtml ? node.toHtml(options) : node.toXml(options);
      return isExact ? markup : markup.trimEnd().replaceAll('\n', '&#10;');
    }
    if (isExact) return node.text();
    const lines = node.text({ trim: type !== 'attribute' }).split(/[\r\n]/);
    if (lines.length === 1) return lines[0]!;
    this.joined++;
    return lines
      .map((line) => line.trim())
      .filter(Boolean)
      .join(' ');
  };

  notices(): Notice[] {
    if (this.joined === 0) return [];
    const message = `Line breaks became spaces in ${counted(this.joined, 'value')}.`;
    const hint = phrase`Use ${set({ json: true })} or ${set({ trim: false })} to keep them.`;
    return [notice('LINES_JOINED', 'altered', message, { hint, count: this.joined })];
  }
}

function linesOf(result: Result, prefix: string, isTerminal: boolean): Uint8Array {
  const lines = (typeof result === 'object' ? result : [toText(result)]).map(
    (line) => `${prefix}${line}\n`,
  );
  const text = lines.join('');
  return bytesFromText(isTerminal ? text.replace(/[^\t\n]+/g, (part) => terminalText(part)) : text);
}

function jsonOf(results: readonly [string, Result][], several: boolean): Uint8Array {
  const value = several ? Object.fromEntries(results) : results[0]![1];
  return bytesFromText(`${JSON.stringify(value, undefined, 2)}\n`);
}
