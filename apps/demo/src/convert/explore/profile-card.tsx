import { counted, grouped } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { within } from '../../grid/geometry.js';
import type { ColumnProfile } from '../../jobs/questions.js';
import { useAnswer, type LatestPreview } from '../../jobs/use-answer.js';
import type { EditedColumn } from '../column-edits.js';

interface Props {
  readonly latest: LatestPreview;
  readonly table: number;
  readonly column: EditedColumn;
  /** Takes one of the common values, to show only its rows. */
  readonly onValue: (value: string) => void;
}

const FIGURE = new Intl.NumberFormat('en', { maximumSignificantDigits: 12 });
const MEAN = new Intl.NumberFormat('en', {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: 'morePrecision',
});

/** What a column holds, over all the rows of its table. */
export function ProfileCard({ latest, table, column, onValue }: Props): VNode {
  const question = useMemo(() => ({ table, column: column.name }), [table, column.name]);
  const asking = useAnswer(latest, 'profile', question);
  const profile = asking.latest?.answer;
  return (
    <section class="profile" aria-label="Profile">
      {column.path && <code class="place">{column.path}</code>}
      {profile ? (
        <Facts profile={profile} onValue={onValue} />
      ) : (
        <progress value={asking.fraction} aria-label="Counting" />
      )}
      {latest.isDraft && <p class="hint">These are the figures of the first rows.</p>}
    </section>
  );
}

function Facts({ profile, onValue }: { profile: ColumnProfile } & Pick<Props, 'onValue'>): VNode {
  const {
    rowCount,
    filledCount,
    distinctCount,
    hasMoreDistinct,
    common,
    range,
    sum,
    mean,
    histogram = [],
  } = profile;
  const tallest = Math.max(...histogram);
  const mostCommon = common[0]?.[1] ?? 0;
  const facts = [
    ['Filled', `${percentText(filledCount, rowCount)} (${counted(filledCount, 'row')})`],
    ['Distinct', `${hasMoreDistinct ? 'over ' : ''}${grouped(distinctCount)}`],
    ...(sum === undefined
      ? []
      : [
          ['Sum', FIGURE.format(sum)],
          ['Mean', MEAN.format(mean!)],
        ]),
  ];
  return (
    <>
      <dl>
        {facts.map(([term, text]) => (
          <div key={term}>
            <dt>{term}</dt> <dd>{text}</dd>
          </div>
        ))}
      </dl>
      {range && histogram.length > 1 && (
        <div class="histogram" role="img" aria-label={`Histogram from ${range[0]} to ${range[1]}`}>
          <div>
            {histogram.map((count, index) => (
              <i
                key={index}
                title={counted(count, 'value')}
                class={count > 0 ? 'filled' : undefined}
                style={{ height: `${(100 * count) / tallest}%` }}
              />
            ))}
          </div>
          <span>{range[0]}</span> <span>{range[1]}</span>
        </div>
      )}
      {mostCommon === 1 && !hasMoreDistinct && <p class="hint">No value comes twice.</p>}
      {mostCommon > 1 && (
        <>
          <h3>Most common</h3>
          <ul class="common">
            {common.map(([value, count]) => (
              <li key={value}>
                <button
                  type="button"
                  title="Show only these rows"
                  style={{ '--share': `${(100 * count) / Math.max(filledCount, mostCommon)}%` }}
                  onClick={() => onValue(value)}
                >
                  <span>{value.slice(0, 100)}</span> <small>{grouped(count)}</small>
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
    </>
  );
}

/** Only all is 100%, and only none is 0%. */
function percentText(part: number, whole: number): string {
  if (part === 0 || part === whole) return part === 0 ? '0%' : '100%';
  return `${within(Math.round((1000 * part) / whole) / 10, 0.1, 99.9)}%`;
}
