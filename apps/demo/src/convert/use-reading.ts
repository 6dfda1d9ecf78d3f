import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { givenNames } from '../file-names.js';
import type { Input } from '../jobs/protocol.js';
import { useJob, type JobState } from '../jobs/use-job.js';
import { changed, choicesInForce, FIRST_CHOICES, type Chosen } from './choices.js';
import { NO_EDITS, type ColumnEdits } from './column-edits.js';
import type { Guide } from './guides.js';
import { isUntouched, recall, remember, type Setup } from './remembered.js';

/** The reading of the open files, and the choices that it follows. */
export interface Reading extends Setup {
  readonly preview: JobState<'preview'>;
  /** What the latest reading was asked for. */
  readonly input: Input<'preview'>;
  /** The earlier file whose choices these are, if they are. */
  readonly recalledFrom: string | undefined;
  readonly change: (change: Chosen) => void;
  readonly edit: (edits: ColumnEdits) => void;
  /** Goes back to the table that the page finds by itself. */
  readonly reset: () => void;
}

interface State extends Setup {
  readonly recalledFrom?: string;
  /** Whether the user has changed anything for these files. */
  readonly isChanged?: boolean;
}

export function useReading(
  files: readonly File[],
  encoding: string | undefined,
  guide: Guide | undefined,
): Reading {
  const [state, setState] = useState<State>(() => ({
    ...startOf({ encoding }, guide),
    isChanged: guide !== undefined,
  }));
  const { chosen, edits, recalledFrom } = state;
  const input = useMemo(() => ({ files, choices: choicesInForce(chosen) }), [files, chosen]);
  const preview = useJob('preview', input);

  const lastGuide = useRef(guide);
  useLayoutEffect(() => {
    if (guide && guide !== lastGuide.current)
      setState({ ...startOf(chosen, guide), isChanged: true });
    lastGuide.current = guide;
  }, [guide]);

  // The first rows show what kind of file this is.
  const firstOutline = useRef<readonly string[]>();
  const outline = (firstOutline.current ??= preview.latest?.result.outline);
  useLayoutEffect(() => {
    const earlier = outline && isUntouched(state) ? recall(outline) : undefined;
    if (!earlier) return;
    const { encoding, recover } = chosen;
    setState({
      chosen: { ...earlier.chosen, encoding, recover },
      edits: earlier.edits,
      recalledFrom: earlier.fileName,
    });
  }, [outline]);
  const givesTable = preview.latest?.input === input;
  useEffect(() => {
    if (!outline || !givesTable || !state.isChanged) return;
    remember({ chosen, edits, outline, fileName: givenNames(files)[0]! });
  }, [state, givesTable]);

  return {
    chosen,
    edits,
    preview,
    input,
    recalledFrom,
    change: (change) =>
      setState({
        ...state,
        chosen: changed(chosen, change),
        edits: 'records' in change || 'mapping' in change ? NO_EDITS : edits,
        isChanged: true,
      }),
    edit: (next) => setState({ ...state, edits: next, isChanged: true }),
    reset: () => setState({ ...startOf(chosen, undefined), isChanged: true }),
  };
}

function startOf({ encoding, recover }: Chosen, guide: Guide | undefined): Setup {
  return { chosen: { ...FIRST_CHOICES, encoding, recover, ...guide }, edits: NO_EDITS };
}
