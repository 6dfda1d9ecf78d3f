import { counted } from '@xmltab/core/internal';
import type { VNode } from 'preact';
import { useCallback, useMemo, useState } from 'preact/hooks';
import { CodePanel } from '../../code/code-panel.js';
import type { Cursor } from '../../grid/cursor.js';
import type { Model } from '../../jobs/receiver.js';
import { DropTarget } from '../../parts/drop-target.js';
import { FileBar } from '../../parts/file-bar.js';
import { FileButton } from '../../parts/file-button.js';
import { Icon } from '../../parts/icon.js';
import { ProblemCard } from '../../parts/problem-card.js';
import { ReadingStatus } from '../../parts/reading-status.js';
import { Saved } from '../../parts/saved.js';
import { cellButtons } from '../buttons.js';
import { isXmlName } from '../choices.js';
import { EncodingDoubt } from '../encoding-doubt.js';
import { SheetPanel } from '../sheet-panel.js';
import { useSaved } from '../use-saved.js';
import { FAULT_PANEL } from './fault-panel.js';
import { isOpen } from './filling.js';
import { marksOf } from './marks.js';
import { isSchemaName, modelOf } from './model.js';
import { Outcome } from './outcome.js';
import { ReceiverPanel } from './receiver-panel.js';
import { TemplatePanel } from './template-panel.js';
import { templateSnippets } from './template-snippets.js';
import { useReceiver } from './use-receiver.js';
import { useTemplate } from './use-template.js';

interface Props {
  readonly model: Model;
  /** The sheet, of which there may be none yet. */
  readonly files: readonly File[];
  readonly isShown: boolean;
  readonly onModel: (model: Model | undefined) => void;
  readonly onSheet: (files: readonly File[]) => void;
  readonly onClose: () => void;
}

/** A sheet on its way to the XML that a schema or a sample asks for. */
export function ReceiverView({ model, files, isShown, onModel, onSheet, onClose }: Props): VNode {
  const [shown, setShown] = useState(0);
  const receiver = useReceiver(model, files, shown);
  const { stored, table, reading, form, filling, matches, choices, rebuilding, xml } = receiver;
  const hasSheet = files.length > 0;
  const template = useTemplate(receiver, !hasSheet);
  const obstacle = reading.problem ?? stored.problem ?? xml.problem;
  const problem = obstacle ?? template.job.problem;

  const { faults, toDo } = receiver;
  const isCurrent = xml.latest?.input === rebuilding;
  const ready = isCurrent && toDo === 0 ? xml.latest?.result.file : undefined;
  // A click on Download holds until any of these changes.
  const wish = useMemo(() => ({}), [model, files, shown, form, filling, choices]);
  const [saved, save] = useSaved(ready, wish);
  const showFaults = (): void => document.getElementById(FAULT_PANEL)?.focus();

  const [target, setTarget] = useState<Cursor>();
  const marks = useMemo(() => table && marksOf(table, faults), [table, faults]);

  // A schema that lacks a file is completed by it. Any other is replaced.
  const isIncomplete = problem?.code === 'EXTERNAL_RESOURCE' || problem?.code === 'INVALID_SCHEMA';
  const take = useCallback(
    (dropped: File[]) => {
      const models = dropped.filter((file) => isSchemaName(file) || isXmlName(file));
      const sheets = dropped.filter((file) => !models.includes(file));
      const isNew = ({ name }: File): boolean => models.every((file) => file.name !== name);
      const kept = isIncomplete && models.some(isSchemaName) ? model.files.filter(isNew) : [];
      if (models.length > 0) onModel(modelOf([...models, ...kept]));
      if (sheets.length === 0) return;
      setTarget(undefined);
      onSheet(sheets);
    },
    [model, isIncomplete, onModel, onSheet],
  );

  return (
    <div class="workspace for-receiver">
      {isShown && <DropTarget onFiles={take} />}
      <FileBar files={hasSheet ? files : model.files} onClose={onClose}>
        {toDo > 0 && (
          <button type="button" class="caution" onClick={showFaults}>
            <Icon name="alert" /> {counted(toDo, 'thing')} to put right
          </button>
        )}
        {ready && model.kind === 'schema' && (
          <p class="fits" role="status">
            <Icon name="check" /> Fits the schema
          </p>
        )}
        <button type="button" class="button" disabled={!form} onClick={template.save}>
          <Icon name="download" /> Download template
        </button>
        {hasSheet ? (
          <button
            type="button"
            class="button primary"
            disabled={!form || !table || obstacle !== undefined}
            onClick={() => {
              save();
              if (isCurrent || matches.some(isOpen)) showFaults();
            }}
          >
            <Icon name="download" /> Download XML
          </button>
        ) : (
          <FileButton look="primary" onFiles={take}>
            <Icon name="file" /> Add your sheet
          </FileButton>
        )}
      </FileBar>
      <div class="download-status">
        <Saved file={template.saved} />
        <Saved file={saved} />
      </div>
      <div class="panes">
        <ReceiverPanel receiver={receiver} onRemove={() => onModel(undefined)} />
        <div class="stack">
          <ReadingStatus job={stored} onRestart={receiver.readAgain} />
          {!form && (
            <ReadingStatus
              job={reading}
              label={`Reading the ${model.kind}`}
              onRestart={() => onModel({ ...model })}
            />
          )}
          {problem && (
            <ProblemCard problem={problem} buttonFor={cellButtons(receiver)}>
              {!table && <EncodingDoubt tables={receiver} />}
              <div class="actions">
                {isIncomplete && (
                  <FileButton onFiles={take}>Add the schema’s other files</FileButton>
                )}
                {stored.problem && <FileButton onFiles={take}>Replace the sheet</FileButton>}
              </div>
            </ProblemCard>
          )}
          {stored.latest && (
            <SheetPanel
              latest={stored.latest}
              index={shown}
              marks={marks && { ...marks, target }}
              onChoose={setShown}
            >
              <FileButton look="small" onFiles={take}>
                Replace the sheet
              </FileButton>
            </SheetPanel>
          )}
          {form && table && (
            <Outcome receiver={receiver} form={form} files={files} onCell={setTarget} />
          )}
          {!hasSheet && form && template.job.latest && (
            <>
              <TemplatePanel
                receiver={receiver}
                form={form}
                template={template.job.latest.result}
              />
              <CodePanel snippets={templateSnippets(template.request!)} files={model.files} />
            </>
          )}
        </div>
      </div>
    </div>
  );
}
