import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { TABLE_EXAMPLES } from '../examples/examples.js';
import type { Model } from '../jobs/receiver.js';
import type { ViewProps } from '../opened.js';
import { DropTarget } from '../parts/drop-target.js';
import { Welcome } from '../parts/welcome.js';
import { isXmlName } from './choices.js';
import { RECEIVER_EXAMPLE } from './receiver/example.js';
import { isSchemaName, modelOf } from './receiver/model.js';
import { ReceiverView } from './receiver/receiver-view.js';
import { Workshop } from './workshop.js';

const WORDS = {
  title: 'Turn a spreadsheet into XML',
  lead: 'Each row becomes an element. The XML can follow a receiver’s schema or sample, or the file that the table came from.',
  drop: 'Drop an Excel, CSV, JSON or Parquet file here, or an XSD',
  paste: 'Paste cells',
  pasteLabel: 'Copy cells in your spreadsheet, with their headings, and paste them here',
};

/** From a table to XML. */
export function ReverseView({ isShown, opened, onOpen, onHandOver }: ViewProps): VNode {
  if (opened) {
    return (
      <Work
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
        examples={[...TABLE_EXAMPLES, RECEIVER_EXAMPLE]}
        isReverse
        isShown={isShown}
        onFiles={onOpen}
        onText={paste}
      />
    </>
  );
}

interface Held {
  readonly tables: readonly File[];
  readonly model?: Model;
}

/** The open files. A schema or a sample may join them, or be taken away, at any time. */
function Work({ files, ...view }: Omit<ViewProps, 'opened'> & { files: readonly File[] }): VNode {
  const [{ tables, model }, hold] = useState(() => heldOf(files));
  const close = (): void => view.onOpen([]);
  if (!model) {
    return (
      <Workshop {...view} files={tables} onModel={(model, tables) => hold({ tables, model })} />
    );
  }
  return (
    <ReceiverView
      model={model}
      files={tables}
      isShown={view.isShown}
      onModel={(model) =>
        model || tables.length > 0 ? hold((held) => ({ ...held, model })) : close()
      }
      onSheet={(tables) => hold((held) => ({ ...held, tables }))}
      onClose={close}
    />
  );
}

function heldOf(files: readonly File[]): Held {
  if (!files.some(isSchemaName)) return { tables: files };
  const tables = files.filter((file) => !isSchemaName(file) && !isXmlName(file));
  return { tables, model: modelOf(files) };
}
