import type { VNode } from 'preact';
import { Icon } from '../parts/icon.js';
import { SaveLink } from '../parts/save-link.js';
import { Snippet } from './snippet.js';
import type { Snippets } from './snippets.js';

interface Props {
  readonly snippets: Snippets;
  readonly files: readonly File[];
}

export function CodePanel({ snippets, files }: Props): VNode {
  const [first] = files as [File];
  return (
    <details class="card code-panel">
      <summary>
        <Icon name="chevron" />
        <h2>Do the same in a terminal or a program</h2>
      </summary>
      <p class="hint">
        With xmltab installed, run either one in the folder that holds{' '}
        {files.length > 1 ? 'your files' : <SaveLink file={first}>{first.name}</SaveLink>}.
      </p>
      <Snippet title="Command line" text={snippets.command} />
      <Snippet title="TypeScript" text={snippets.program} />
    </details>
  );
}
