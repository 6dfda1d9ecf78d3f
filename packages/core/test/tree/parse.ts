import { Tape, type TapeOptions, TreeBuilder, XmlParser } from '../../src/xml/index.js';

export function tapeOf(text: string, options: TapeOptions = {}) {
  const tape = new Tape(options);
  const parser = new XmlParser(tape, options);
  parser.write(text);
  parser.end();
  return tape;
}

export function treeOf(text: string, options: TapeOptions = {}) {
  const builder = new TreeBuilder();
  builder.read(tapeOf(text, { keepMarkup: true, ...options }));
  return builder.document;
}
