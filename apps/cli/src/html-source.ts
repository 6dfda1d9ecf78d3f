import type { Notice } from '@xmltab/core';
import { loadHtml, type ReadHtmlOptions } from '@xmltab/document';
import type { NodeSource } from '@xmltab/io/node';

/** An HTML input as a source of XML, which any command can read. Its notices go to `notices`. */
export function xmlFromHtml(
  source: NodeSource,
  { encoding, maxDepth }: Pick<ReadHtmlOptions, 'encoding' | 'maxDepth'>,
  notices: Notice[],
): NodeSource {
  let isReported = false;
  return {
    name: source.name,
    path: undefined,
    storedIn: source.storedIn,
    get size() {
      return source.size;
    },
    get storedBytesRead() {
      return source.storedBytesRead;
    },
    get rereadable() {
      return source.rereadable;
    },
    isPlainFile: () => false,
    makeRereadable: () => source.makeRereadable(),
    async *open() {
      const page = await loadHtml(source, {
        encoding,
        maxDepth,
        handlers: { comment: () => null },
      });
      if (!isReported) notices.push(...page.notices);
      isReported = true;
      // `--encoding` reaches the XML parser too, so the XML has to be in that encoding.
      yield page.setDoctype(undefined).toBytes({ outEncoding: encoding });
    },
  };
}
