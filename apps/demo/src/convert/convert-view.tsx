import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { XML_EXAMPLES } from '../examples/examples.js';
import type { ViewProps } from '../opened.js';
import { Chip } from '../parts/chip.js';
import { DropTarget } from '../parts/drop-target.js';
import { Welcome } from '../parts/welcome.js';
import { isSchema, mappingIn, type Guide } from './guides.js';
import { Workspace } from './workspace.js';

const WORDS = {
  title: 'Turn XML into a spreadsheet',
  lead: 'The rows and columns are found for you. Look them over, then download an Excel workbook, CSV, JSON, Parquet or SQLite.',
  drop: 'Drop an XML file or a folder here',
  paste: 'Paste XML',
  pasteLabel: 'Paste your XML here',
};

/** Pasted text is saved as UTF-8, whatever encoding the file that it came from declared. */
const OTHER_ENCODING = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-8)/i;

/** From XML to a table. */
export function ConvertView({ isShown, opened, onOpen, onHandOver }: ViewProps): VNode {
  const paste = (text: string): void =>
    onOpen([new File([text], 'pasted.xml')], OTHER_ENCODING.test(text) ? 'utf-8' : undefined);
  // It was dropped with the open files or after them, or else waits for the next.
  const [dropped, setDropped] = useState<Guide>();
  const take = async (files: readonly File[]): Promise<void> => {
    const mappings = await Promise.all(files.map(mappingIn));
    const mapping = mappings.find(Boolean);
    const rest = files.filter((_, index) => !mappings[index]);
    const isGuideAlone = rest.every(isSchema) && (opened !== undefined || mapping !== undefined);
    if (isGuideAlone) return setDropped(mapping ?? { xsd: rest });
    setDropped(mapping ?? (opened ? undefined : dropped));
    onOpen(rest);
  };
  const onFiles = (files: readonly File[]): void => void take(files);
  const close = (): void => {
    setDropped(undefined);
    onOpen([]);
  };
  // A schema with nothing beside it is XML like any other.
  const [data, schemas] = useMemo(() => {
    const files = opened?.files ?? [];
    const xsd = files.every(isSchema) ? [] : files.filter(isSchema);
    return [files.filter((file) => !xsd.includes(file)), xsd.length > 0 ? { xsd } : undefined];
  }, [opened]);
  return (
    <>
      {isShown && <DropTarget onFiles={onFiles} />}
      {opened ? (
        <Workspace
          key={opened.id}
          files={data}
          encoding={opened.encoding}
          guide={dropped ?? schemas}
          onFiles={onFiles}
          onClose={close}
          onHandOver={onHandOver}
        />
      ) : (
        <>
          {dropped?.mapping && (
            <div class="applied waiting" role="status">
              <Chip
                text={`${dropped.mapping.name} will shape the XML that you open next`}
                onUndo={close}
              />
            </div>
          )}
          <Welcome
            words={WORDS}
            examples={XML_EXAMPLES}
            isReverse={false}
            isShown={isShown}
            onFiles={onFiles}
            onText={paste}
          />
        </>
      )}
    </>
  );
}
