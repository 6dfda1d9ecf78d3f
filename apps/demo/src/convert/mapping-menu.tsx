import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { FileButton } from '../parts/file-button.js';
import { Icon } from '../parts/icon.js';

interface Props {
  /** Whether the table is that of the latest choices. */
  readonly isReady: boolean;
  readonly onSave: () => void;
  readonly onFiles: (files: File[]) => void;
}

/** Saves the choices as a mapping, or loads a mapping or a schema. */
export function MappingMenu({ isReady, onSave, onFiles }: Props): VNode {
  const id = useId();
  const close = (): void => document.getElementById(id)!.hidePopover();
  return (
    <>
      <button type="button" class="button mapping-button" popovertarget={id}>
        <Icon name="bookmark" /> Mapping
      </button>
      <div id={id} class="popover mapping-menu" popover="auto" role="group" aria-label="Mapping">
        <b>The same table every time</b>
        <p class="hint">
          A mapping is a small file with your choice of rows, columns, names and types. Drop it here
          with the next file, or give it to the command.
        </p>
        <button
          type="button"
          class="button"
          disabled={!isReady}
          onClick={() => {
            close();
            onSave();
          }}
        >
          <Icon name="download" /> Save as a mapping
        </button>
        <FileButton
          onFiles={(files) => {
            close();
            onFiles(files);
          }}
        >
          <Icon name="file" /> Load a mapping or an XSD
        </FileButton>
      </div>
    </>
  );
}
