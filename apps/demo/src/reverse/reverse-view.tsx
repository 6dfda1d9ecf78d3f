import type { VNode } from 'preact';
import { TABLE_EXAMPLES } from '../examples/examples.js';
import type { ViewProps } from '../opened.js';
import { DropTarget } from '../parts/drop-target.js';
import { Welcome } from '../parts/welcome.js';
import { Workshop } from './workshop.js';

const WORDS = {
  title: 'Turn a spreadsheet into XML',
  lead: 'Each row becomes an element. If the table came from an XML file, your edits can go back into the same structure.',
  drop: 'Drop an Excel, CSV, JSON or Parquet file here',
  paste: 'Paste cells',
  pasteLabel: 'Copy cells in your spreadsheet, with their headings, and paste them here',
};

/** From a table to XML. */
export function ReverseView({ isShown, opened, onOpen, onHandOver }: ViewProps): VNode {
  if (opened) {
    return (
      <Workshop
        key={opened.id}
        files={opened.files}
        isShown={isShown}
        onOpen={onOpen}
        onHandOver={onHandOver}
      />
    );
  }
  // Under any other name, the delimiter or JSON is detected.
  const paste = (text: string): void =>
    onOpen([new File([text], /^[^\n]*\S\t/.test(text) ? 'pasted.tsv' : 'pasted.txt')]);
  return (
    <>
      {isShown && <DropTarget onFiles={onOpen} />}
      <Welcome
        words={WORDS}
        examples={TABLE_EXAMPLES}
        isReverse
        isShown={isShown}
        onFiles={onOpen}
        onText={paste}
      />
    </>
  );
}
