import type { VNode } from 'preact';
import { useId } from 'preact/hooks';

interface Props<Value> {
  readonly label: string;
  readonly options: readonly (readonly [value: Value, text: string, aside?: string])[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

/** One choice among a few. They are radio buttons underneath, so the arrow keys work. */
export function Segments<Value extends string>(props: Props<Value>): VNode {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={props.label}>
      {props.options.map(([value, text, aside]) => (
        <label key={value}>
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
          {text} {aside && <small>{aside}</small>}
        </label>
      ))}
    </div>
  );
}
