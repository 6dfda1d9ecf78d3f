import type { VNode } from 'preact';
import type { Rebuilt } from '../jobs/protocol.js';
import { EncodingChoice } from '../parts/encoding-choice.js';
import type { StoredTables } from './use-stored-tables.js';

interface Props {
  readonly tables: StoredTables;
  readonly made?: Rebuilt;
}

/** Asks for the tables' encoding, if that is in doubt. */
export function EncodingDoubt({ tables: { stored, choices, change }, made }: Props): VNode | null {
  const isInDoubt =
    stored.problem?.code === 'BAD_ENCODING' ||
    choices.encoding !== undefined ||
    made?.notices.some(({ code }) => code === 'ENCODING_GUESSED');
  if (!isInDoubt) return null;
  return (
    <div class="encoding">
      <EncodingChoice value={choices.encoding} onChoose={(encoding) => change({ encoding })} />
    </div>
  );
}
