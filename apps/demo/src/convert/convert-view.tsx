import type { VNode } from 'preact';
import { XML_EXAMPLES } from '../examples/examples.js';
import type { ViewProps } from '../opened.js';
import { DropTarget } from '../parts/drop-target.js';
import { Welcome } from '../parts/welcome.js';
import { Workspace } from './workspace.js';

const WORDS = {
  title: 'Turn XML into a spreadsheet',
  lead: 'The rows and columns are found for you. Look them over, then download an Excel workbook, CSV, JSON or Parquet.',
  drop: 'Drop an XML file here',
  paste: 'Paste XML',
  pasteLabel: 'Paste your XML here',
};

/** Pasted text is saved as UTF-8, whatever encoding the file that it came from declared. */
const OTHER_ENCODING = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-8)/i;

/** From XML to a table. */
export function ConvertView({ isShown, opened, onOpen, onHandOver }: ViewProps): VNode {
  const paste = (text: string): void =>
    onOpen([new File([text], 'pasted.xml')], OTHER_ENCODING.test(text) ? 'utf-8' : undefined);
  return (
    <>
      {isShown && <DropTarget onFiles={onOpen} />}
      {opened ? (
        <Workspace
          key={opened.id}
          files={opened.files}
          encoding={opened.encoding}
          onClose={() => onOpen([])}
          onHandOver={onHandOver}
        />
      ) : (
        <Welcome
          words={WORDS}
          examples={XML_EXAMPLES}
          isReverse={false}
          isShown={isShown}
          onFiles={onOpen}
          onText={paste}
        />
      )}
    </>
  );
}
