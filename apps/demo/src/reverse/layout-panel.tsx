import { listed } from '@xmltab/core/internal';
import type { ComponentChildren, VNode } from 'preact';
import type { StoredPreview } from '../jobs/protocol.js';
import { Chip } from '../parts/chip.js';
import { FileButton } from '../parts/file-button.js';
import { Icon } from '../parts/icon.js';
import { Segments } from '../parts/segments.js';
import { nestingOf, type XmlChoices } from './choices.js';
import { Tick } from './tick.js';
import { TypedText } from './typed-text.js';

export const ORIGINAL_BUTTON = 'choose-original';

interface Choosing {
  readonly choices: XmlChoices;
  readonly onChange: (change: XmlChoices) => void;
}

interface Props extends Choosing {
  readonly table: StoredPreview;
  readonly isLinked: boolean;
  /** Takes the files of a schema, or a sample. */
  readonly onFollow: (files: readonly File[]) => void;
  readonly children: ComponentChildren;
}

/** Where the XML gets its structure: from the original, from linked tables or from the user. */
export function LayoutPanel({
  table,
  isLinked,
  choices,
  onChange,
  onFollow,
  children,
}: Props): VNode {
  const { original } = choices;
  const tick = (
    label: string,
    isOn: boolean,
    change: (isOn: true | undefined) => XmlChoices,
  ): VNode => (
    <Tick isOn={isOn} onChange={(isOn) => onChange(change(isOn || undefined))}>
      {label}
    </Tick>
  );
  return (
    <section class="card layout" aria-labelledby="layout-title">
      <h2 id="layout-title">How the XML is built</h2>
      {isLinked && (
        <p class="hint">These tables bring their own structure, and join up into one document.</p>
      )}
      {!isLinked && !original && <OwnLayout table={table} choices={choices} onChange={onChange} />}
      {tick('Write blank cells too', !!choices.keepEmpty, (keepEmpty) => ({ keepEmpty }))}
      {choices.listSeparator &&
        tick(`Split cells at each ${choices.listSeparator}`, true, () => ({
          listSeparator: undefined,
        }))}
      {choices.dropOrphans &&
        tick('Leave out rows with no parent', true, () => ({ dropOrphans: undefined }))}
      {choices.decimal &&
        tick('Turn decimal commas into points', true, () => ({ decimal: undefined }))}
      {choices.exclude &&
        tick(`Leave out ${listed(choices.exclude)}`, true, () => ({ exclude: undefined }))}
      {children}
      <div class="original">
        <p class="hint">
          {original
            ? 'The structure, and all that lies outside the rows, comes from this file.'
            : `Did this come from an XML file? Add it to ${isLinked ? 'follow it more closely' : 'get the same structure back'}.`}
        </p>
        {original ? (
          <div class="applied">
            <Chip
              text={original.name}
              onUndo={() => onChange({ original: undefined, explode: undefined })}
            />
          </div>
        ) : (
          <FileButton
            id={ORIGINAL_BUTTON}
            isSingle
            onFiles={([file]) => onChange({ original: file })}
          >
            <Icon name="file" /> Add the original XML
          </FileButton>
        )}
        {original && !isLinked && (
          <p class="hint">
            Are the rows your own?{' '}
            <button type="button" class="link" onClick={() => onFollow([original])}>
              Use it as a sample
            </button>
          </p>
        )}
      </div>
      {!original && !isLinked && (
        <div class="original">
          <p class="hint">Is the XML for someone who gave you a schema (XSD) or an example?</p>
          <FileButton onFiles={onFollow}>
            <Icon name="file" /> Add a schema or a sample
          </FileButton>
        </div>
      )}
    </section>
  );
}

type Cells = 'tags' | 'attributes' | 'nested';

function OwnLayout({ table, choices, onChange }: Choosing & Pick<Props, 'table'>): VNode {
  const nesting = choices.names ?? nestingOf(table);
  const options: [Cells, string][] = [
    ['tags', 'Elements'],
    ['attributes', 'Attributes'],
  ];
  if (nesting) options.push(['nested', 'Nested']);
  const choose = (cells: Cells): void =>
    onChange({
      fields: cells === 'attributes' ? cells : undefined,
      names: cells === 'nested' ? nesting : undefined,
    });
  return (
    <>
      <label class="field">
        Name for the whole
        <TypedText
          placeholder="root"
          value={choices.root}
          onChange={(root) => onChange({ root })}
        />
      </label>
      <label class="field">
        Name for each row
        <TypedText
          placeholder="record"
          value={choices.record}
          onChange={(record) => onChange({ record })}
        />
      </label>
      <div class="field">
        <span aria-hidden="true">Cells become</span>
        <Segments
          label="Cells become"
          options={options}
          value={choices.names ? 'nested' : (choices.fields ?? 'tags')}
          onChange={choose}
        />
      </div>
    </>
  );
}
