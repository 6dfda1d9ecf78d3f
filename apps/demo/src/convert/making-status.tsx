import type { VNode } from 'preact';
import type { Made, Problem } from '../jobs/protocol.js';
import type { ButtonFor } from '../parts/advice.js';
import { Notes } from '../parts/notes.js';
import { ProblemCard } from '../parts/problem-card.js';
import { Progress } from '../parts/progress.js';
import { Saved } from '../parts/saved.js';

interface Props {
  readonly name: string;
  readonly fraction: number | undefined;
  readonly problem: Problem | undefined;
  readonly made: Made | undefined;
  readonly onCancel: () => void;
}

const NO_BUTTON: ButtonFor = () => undefined;

/** A file that is made beside the download: how far it has come, and then that it is saved. */
export function MakingStatus({ name, fraction, problem, made, onCancel }: Props): VNode {
  return (
    <div class="download-status">
      {!made && !problem && (
        <Progress label={`Making ${name}`} fraction={fraction} onCancel={onCancel} />
      )}
      {problem && <ProblemCard problem={problem} buttonFor={NO_BUTTON} />}
      <Saved file={made?.file}>
        <Notes notices={made?.notices ?? []} buttonFor={NO_BUTTON} />
      </Saved>
    </div>
  );
}
