import type { VNode } from 'preact';
import { useCallback, useState } from 'preact/hooks';
import { XML_EXAMPLES } from '../examples/examples.js';
import type { Choices } from '../jobs/protocol.js';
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

interface Opened {
  readonly id: number;
  readonly files: readonly File[];
  readonly choices: Choices;
}

/** From XML to a table. */
export function ConvertView({ isShown }: { isShown: boolean }): VNode {
  const [opened, setOpened] = useState<Opened>();
  const open = useCallback((files: File[], choices: Choices = {}) => {
    setOpened((before) => ({ id: (before?.id ?? 0) + 1, files, choices }));
  }, []);
  const paste = (text: string): void =>
    open([new File([text], 'pasted.xml')], OTHER_ENCODING.test(text) ? { encoding: 'utf-8' } : {});
  return (
    <>
      {isShown && <DropTarget onFiles={open} />}
      {opened ? (
        <Workspace
          key={opened.id}
          files={opened.files}
          firstChoices={opened.choices}
          onClose={() => setOpened(undefined)}
        />
      ) : (
        <Welcome
          words={WORDS}
          examples={XML_EXAMPLES}
          isReverse={false}
          isShown={isShown}
          onFiles={open}
          onText={paste}
        />
      )}
    </>
  );
}
