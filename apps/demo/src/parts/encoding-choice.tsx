import type { VNode } from 'preact';

const ENCODINGS = [
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1257', 'Baltic'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-874', 'Thai'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
  ['gb18030', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
  ['utf-8', 'Any language'],
] as const;

interface Props {
  readonly value: string | undefined;
  readonly onChoose: (encoding: string) => void;
}

/** Asks for an encoding by the languages that use it. */
export function EncodingChoice({ value = '', onChoose }: Props): VNode {
  return (
    <label class="field">
      Which language is it written in?
      <select value={value} onChange={({ currentTarget }) => onChoose(currentTarget.value)}>
        <option value="" disabled>
          Choose…
        </option>
        {ENCODINGS.map(([encoding, languages]) => (
          <option key={encoding} value={encoding}>
            {languages} ({encoding})
          </option>
        ))}
      </select>
    </label>
  );
}
