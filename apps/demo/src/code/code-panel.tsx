import type { VNode } from 'preact';
import { isInFolder } from '../file-names.js';
import { Icon } from '../parts/icon.js';
import { SaveLink } from '../parts/save-link.js';
import { Snippet } from './snippet.js';
import type { Snippets } from './snippets.js';

interface Props {
  readonly snippets: Snippets;
  readonly files: readonly File[];
}

export function CodePanel(props: Props): VNode {
  return (
    <details class="card code-panel">
      <summary>
        <Icon name="chevron" />
        <h2>Do the same in a terminal or a program</h2>
      </summary>
      <Code {...props} />
    </details>
  );
}

/** The command and the program, and where to run them. */
export function Code({ snippets, files }: Props): VNode {
  const [first] = files as [File];
  const isSole = files.length === 1 && !isInFolder(first);
  return (
    <>
      <p class="hint">
        With xmltab installed, run either one in the folder that holds{' '}
        {isSole ? <SaveLink file={first}>{first.name}</SaveLink> : 'your files'}.
      </p>
      <Snippet title="Command line" text={snippets.command} />
      <Snippet title="TypeScript" text={snippets.program} />
    </>
  );
}
