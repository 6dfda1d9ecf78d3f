import { counted, sizeText } from '@xmltab/core/internal';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { givenNames, isInFolder } from '../file-names.js';
import { Icon } from './icon.js';

interface Props {
  readonly files: readonly File[];
  readonly onClose: () => void;
  /** The controls for downloading. */
  readonly children: ComponentChildren;
}

/** Names the open file. The control that opened it has gone, so the focus comes here. */
export function FileBar({ files, onClose, children }: Props): VNode {
  const names = givenNames(files);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current!.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);
  return (
    <div class="file-bar">
      <div class="file">
        <span class="file-mark">
          <Icon name="file" />
        </span>
        <div>
          <h1 ref={heading} tabIndex={-1}>
            {names.length === 1 ? names[0] : counted(files.length, 'file')}
          </h1>
          <p>
            {names.length === 1 && isInFolder(files[0]!) && `${counted(files.length, 'file')}, `}
            {sizeText(files.reduce((sum, { size }) => sum + size, 0))} ·{' '}
            <button type="button" class="link" onClick={onClose}>
              Open another file
            </button>
          </p>
        </div>
      </div>
      <div class="actions">{children}</div>
    </div>
  );
}
