import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Form } from '../../jobs/receiver.js';
import { Icon } from '../../parts/icon.js';
import { isOpen, withMatch, type Match } from './filling.js';
import { fieldOptions } from './options.js';
import { Picker } from './picker.js';
import type { Receiver } from './use-receiver.js';

interface Props extends Pick<Receiver, 'matches' | 'fill'> {
  readonly form: Form;
  readonly children: ComponentChildren;
}

/** Each column of the sheet, and the field that it fills. */
export function ColumnMatches({ form, matches, fill, children }: Props): VNode {
  const [asked, ask] = useState<Match>();
  const options = useMemo(() => asked && fieldOptions(form, matches, asked.header), [form, asked]);
  const match = (path: string | null): void =>
    fill((before) => withMatch(before, asked!.header, path));
  return (
    <section aria-labelledby="matches-title">
      <h3 id="matches-title">
        Your columns{' '}
        <small>
          {matches.filter(({ field }) => field).length} of {matches.length} matched
        </small>
      </h3>
      <ul class="matches">
        {matches.map((each) => (
          <li key={each.header}>
            <span>{each.header}</span>
            <Icon name="arrow" />
            <button
              type="button"
              class={`chooser ${isOpen(each) ? 'open' : ''} ${each.isLeftOut ? 'left-out' : ''}`}
              aria-haspopup="dialog"
              aria-label={`${each.header}: ${labelOf(each)}`}
              title={each.field?.path}
              onClick={() => ask(each)}
            >
              {labelOf(each)}
            </button>
          </li>
        ))}
      </ul>
      {children}
      {asked && (
        <Picker
          title={`Which field does “${asked.header}” fill?`}
          options={options!}
          current={asked.field?.path}
          onChoose={match}
          onClose={() => ask(undefined)}
        >
          <button type="button" class="button" onClick={() => match(null)}>
            Leave this column out
          </button>
        </Picker>
      )}
    </section>
  );
}

function labelOf({ field, isLeftOut }: Match): string {
  return field?.name ?? (isLeftOut ? 'Left out' : 'Choose a field');
}
