import { sizeText } from '@xmltab/core/internal';
import type { ComponentChildren, VNode } from 'preact';
import { Icon } from './icon.js';
import { SaveLink } from './save-link.js';

interface Props {
  readonly file: File | undefined;
  readonly children?: ComponentChildren;
}

/** Saves a file when it is given one, and says so. */
export function Saved({ file, children }: Props): VNode {
  return (
    <div role="status">
      {file && (
        <div class="strip saved">
          <Icon name="check" />
          <p>
            <b>{file.name}</b> ({sizeText(file.size)}) is ready. Look for it in your downloads, or{' '}
            <SaveLink file={file} isAutomatic>
              save it again
            </SaveLink>
            .
          </p>
          {children}
        </div>
      )}
    </div>
  );
}
