/* What comes after the writing: constants, computed values and validation. */
import { parseXPath } from '@xmltab/core/xml';
import type { Run } from '../run.js';
import { freeDepths } from '../schema/free-depths.js';
import type { SchemaPlan } from '../schema/plan.js';
import { diverted, settled, type Task } from '../task.js';
import { Cutter } from './cutter.js';
import { editDocument } from './edit.js';
import type { HeldDocument } from './held-document.js';

/** Runs `writing`, and holds its XML back for as long as an option may still change or refuse it. */
export function* finished(run: Run, writing: Task<SchemaPlan | undefined>): Task {
  const { options, set, compute } = run.settings;
  if (!options.xsd && set.length + compute.length === 0) return void (yield* writing);
  for (const [, xpath] of compute) parseXPath(xpath);
  const cutter = new Cutter();
  run.writer.listener = cutter;
  const plan = yield* diverted(writing, function* (text) {
    cutter.text(text);
    yield* cutter.pack(run.mayWait);
    yield '';
  });
  run.writer.listener = undefined;
  const held = cutter.end(run.mayWait);
  yield* editDocument(run, held, plan);
  if (plan) yield* validate(run, held, plan);
  yield* held.texts();
}

function* validate(run: Run, held: HeldDocument, { root, faults }: SchemaPlan): Task {
  const check = run.mayWait && run.settings.options.validate;
  if (check) {
    const free = freeDepths(root);
    for (const part of held.parts(({ depth }) => !free.has(depth))) {
      const xml = yield* held.textOf(part);
      faults.addFound(yield* settled(check(xml)), xml, (ordinal) => held.recordOf(part, ordinal));
      yield run.take();
    }
  }
  faults.end();
  for (const fault of faults.listed()) run.settings.options.onFault?.(fault);
  const error = faults.error();
  if (error) throw error;
}
