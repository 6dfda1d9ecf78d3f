import type { VNode } from 'preact';
import type { XmlChoices } from '../choices.js';
import { EncodingDoubt } from '../encoding-doubt.js';
import { Tick } from '../tick.js';
import type { Receiver } from './use-receiver.js';

type Style = readonly [example: string, choices: XmlChoices];

const DATES: readonly Style[] = [
  ['2025-03-31', { dateFormat: undefined }],
  ['31.03.2025', { dateFormat: 'DD.MM.YYYY' }],
  ['31/03/2025', { dateFormat: 'DD/MM/YYYY' }],
  ['31-03-2025', { dateFormat: 'DD-MM-YYYY' }],
  ['03/31/2025', { dateFormat: 'MM/DD/YYYY' }],
  ['20250331', { dateFormat: 'YYYYMMDD' }],
];

const NUMBERS: readonly Style[] = [
  ['1234.50', { decimal: undefined, thousands: undefined }],
  ['1234,50', { decimal: ',', thousands: undefined }],
  ['1,234.50', { decimal: undefined, thousands: ',' }],
  ['1.234,50', { decimal: ',', thousands: '.' }],
  ['1 234,50', { decimal: ',', thousands: ' ' }],
];

/** How the sheet spells its cells. A workbook's numbers have no spelling. */
export function CellStyles({ receiver }: { receiver: Receiver }): VNode {
  const { stored, table, choices, change, xml } = receiver;
  const isText = !/\.(xls[xm]|parquet|json)$/i.test(stored.latest!.input.files[table!.file]!.name);
  const isChosen = ([, style]: Style): boolean =>
    Object.entries(style).every(([name, value]) => choices[name as keyof XmlChoices] === value);
  const choice = (label: string, styles: readonly Style[]): VNode => (
    <label class="field">
      {label}
      <select
        value={styles.findIndex(isChosen)}
        onChange={({ currentTarget }) => change(styles[currentTarget.selectedIndex]![1])}
      >
        {styles.map(([example], at) => (
          <option key={example} value={at}>
            {example}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <>
      <div class="cell-styles">
        {choice('Dates look like', DATES)}
        {isText && choice('Numbers look like', NUMBERS)}
      </div>
      {choices.listSeparator && (
        <Tick isOn onChange={() => change({ listSeparator: undefined })}>
          Split cells at each {choices.listSeparator}
        </Tick>
      )}
      {choices.explode && (
        <Tick isOn onChange={() => change({ explode: undefined })}>
          Join the rows of each {choices.explode}
        </Tick>
      )}
      <EncodingDoubt tables={receiver} made={xml.latest?.result} />
    </>
  );
}
