import type { ComponentChildren, VNode } from 'preact';
import type { Made, Problem } from '../jobs/protocol.js';
import type { ButtonFor } from '../parts/advice.js';
import { Notes } from '../parts/notes.js';
import { ProblemCard } from '../parts/problem-card.js';
import { Progress } from '../parts/progress.js';
import { Saved } from '../parts/saved.js';

interface Props {
  readonly name: string | undefined;
  readonly fraction: number | undefined;
  readonly problem: Problem | undefined;
  readonly made: Made | undefined;
  readonly buttonFor?: ButtonFor;
  readonly onCancel: () => void;
  /** What to add to the problem. */
  readonly children?: ComponentChildren;
}

const NO_BUTTON: ButtonFor = () => undefined;

/** A file that is being made: how far it has come, and then that it is saved. With no `name`, none is. */
export function MakingStatus(props: Props): VNode {
  const { name, fraction, problem, made, buttonFor = NO_BUTTON, onCancel, children } = props;
  return (
    <div class="download-status">
      {name && !made && !problem && (
        <Progress label={`Making ${name}`} fraction={fraction} onCancel={onCancel} />
      )}
      {problem && (
        <ProblemCard problem={problem} buttonFor={buttonFor}>
          {children}
        </ProblemCard>
      )}
      <Saved file={made?.file}>
        <Notes notices={made?.notices ?? []} buttonFor={buttonFor} />
      </Saved>
    </div>
  );
}
