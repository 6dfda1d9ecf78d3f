import { counted } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import type { Form, Template } from '../../jobs/receiver.js';
import { Icon } from '../../parts/icon.js';
import { withSupply } from './filling.js';
import { NEEDS } from './options.js';
import { AddField } from './supplies.js';
import type { Receiver } from './use-receiver.js';

interface Props {
  readonly receiver: Receiver;
  readonly form: Form;
  readonly template: Template;
}

/** The columns of the sheet to fill in, for someone who has no sheet yet. */
export function TemplatePanel({ receiver, form, template: { columns } }: Props): VNode {
  const { model, filling, fill } = receiver;
  return (
    <section class="card table-panel" aria-label="The template">
      <div class="table-top">
        <div role="status">
          <h2>A template of {counted(columns.length, 'column')}</h2>
          <p>Download it, fill it in, and add it here. Or add a sheet with headings of your own.</p>
        </div>
        {model.kind === 'schema' && (
          <AddField
            receiver={receiver}
            form={form}
            listed={new Set(columns.map(({ path }) => path))}
          />
        )}
      </div>
      <ul class="template-columns">
        {columns.map(({ name, path, need, about, documentation }) => (
          <li key={name}>
            <span>
              <b>{name}</b> {need && NEEDS[need] && <small class="need">{NEEDS[need]}</small>}
            </span>
            <span class="hint brief" title={about}>
              {documentation ?? about}
            </span>
            {filling.supplies.has(path) && (
              <button
                type="button"
                class="quiet-button"
                aria-label={`Remove ${name}`}
                onClick={() => fill((before) => withSupply(before, path, undefined))}
              >
                <Icon name="close" />
              </button>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
