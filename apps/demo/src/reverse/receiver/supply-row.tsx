import type { TableFault } from '@xmltab/reverse';
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Field, Form } from '../../jobs/receiver.js';
import { Icon } from '../../parts/icon.js';
import { TypedText } from '../typed-text.js';
import { nameAt } from './faults.js';
import {
  isGiven,
  NOTHING,
  replacesColumn,
  sharedSteps,
  withSupply,
  xpathOf,
  type Supply,
} from './filling.js';
import type { Receiver } from './use-receiver.js';

interface Props {
  readonly receiver: Receiver;
  readonly form: Form;
  readonly field: Field;
  readonly fault: TableFault | undefined;
  readonly isRemovable: boolean;
}

/** The id of the control that takes a field's value. */
export function inputIdOf(path: string): string {
  return `value-${encodeURIComponent(path)}`;
}

/** A field that gets a constant, a count, a sum or the result of a formula. */
export function SupplyRow({ receiver, form, field, fault, isRemovable }: Props): VNode {
  const { model, filling, matches, fill } = receiver;
  const { name, path, values } = field;
  const [id, hintId] = [inputIdOf(path), useId()];
  const supply = filling.supplies.get(path) ?? NOTHING;
  const give = (next: Supply | undefined): void => fill((before) => withSupply(before, path, next));
  const isWrong = fault !== undefined && isGiven(supply);
  const column = matches.find((match) => match.field === field)?.header;

  const summands = matches.filter((match) => match.field?.isNumber && match.field !== field);
  const sources = new Map<string, [label: string, supply: Supply]>([
    ['constant', ['Constant', NOTHING]],
    ['count', ['Number of rows', { kind: 'count' }]],
    ...summands.map(({ header, field }): [string, [string, Supply]] => [
      field!.path,
      [`Sum of ${header}`, { kind: 'sum', of: field!.path }],
    ]),
  ]);
  const source = supply.kind === 'sum' ? supply.of : supply.kind;
  if (supply.kind === 'sum' && !sources.has(source)) sources.set(source, ['Sum', supply]);
  // A count or a sum is where a formula of one's own starts from.
  const formula = supply.kind === 'constant' ? '' : xpathOf(supply, path, form.recordPath);
  sources.set('formula', ['XPath', { kind: 'formula', text: formula }]);

  const described = { id, 'aria-describedby': hintId, 'aria-invalid': isWrong || undefined };
  const rivals = fault?.places
    .filter((place) => place !== path)
    .map((place) => nameAt(form, place));
  const hints = [
    isWrong ? `It ${fault.problem}` : aboutValue(field, supply, form),
    !isWrong && rivals?.length && `Or ${rivals.join(' or ')} instead`,
    column !== undefined &&
      `${replacesColumn(model, supply) ? 'In place of' : 'For the blank cells of'} “${column}”`,
  ];
  return (
    <li>
      <div class="supply-top">
        <label for={id} title={path}>
          {name}
        </label>
        {!isGiven(supply) && (fault ?? field.need === 'required') && column === undefined && (
          <small class="need open">
            {fault && fault.places.length > 1 ? 'Alternative' : 'Required'}
          </small>
        )}
        {isRemovable && (
          <button
            type="button"
            class="quiet-button"
            aria-label={`Remove ${name}`}
            onClick={() => give(undefined)}
          >
            <Icon name="close" />
          </button>
        )}
      </div>
      <div class="supply-value">
        {!values && (
          <select
            {...(!('text' in supply) && described)}
            aria-label={`Source of ${name}`}
            value={source}
            onChange={({ currentTarget }) => give(sources.get(currentTarget.value)![1])}
          >
            {Array.from(sources, ([value, [label]]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        )}
        {'text' in supply && !values && (
          <TypedText
            key={supply.kind}
            {...described}
            value={supply.text}
            onChange={(text) => give({ kind: supply.kind, text })}
          />
        )}
        {'text' in supply && values && (
          <select
            {...described}
            value={supply.text}
            onChange={({ currentTarget }) => give({ kind: 'constant', text: currentTarget.value })}
          >
            <option value="">Choose…</option>
            {values.map((value) => (
              <option key={value}>{value}</option>
            ))}
          </select>
        )}
      </div>
      <p id={hintId} class={isWrong ? 'hint wrong' : 'hint brief'} title={field.about}>
        {hints.filter(Boolean).join(' · ')}
      </p>
    </li>
  );
}

function aboutValue(
  { path, about, documentation }: Field,
  supply: Supply,
  { recordPath }: Form,
): string {
  if ('text' in supply) return documentation ?? about.charAt(0).toUpperCase() + about.slice(1);
  const scope = sharedSteps(path, supply.kind === 'sum' ? supply.of : recordPath).at(-1)!;
  return `Of the rows in the same ${scope}`;
}
