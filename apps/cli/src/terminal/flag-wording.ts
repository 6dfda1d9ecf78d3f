// The packages give remedies as data. Here they become the flags of the command that is running.
import type { Notice, Remedy, XmltabError } from '@xmltab/core';
import {
  asFlag,
  partHint,
  remediesIn,
  remedyOptions,
  worded,
  type Phrase,
  type Words,
} from '@xmltab/core/internal';
import { flagsOf, type Command, type Flag } from '../command.js';

let flags: ReadonlyMap<string, Flag> = new Map();

export function setRunningCommand(command: Command): void {
  flags = flagsOf(command);
}

export function noticeWithFlags(given: Notice): Notice {
  return hintWithFlags({
    ...given,
    message: worded(given.phrases?.message ?? given.message, asFlag),
  });
}

interface Hinted {
  readonly hint?: string;
  readonly remedies?: readonly Remedy[];
  readonly phrases?: { readonly hint?: Words };
}

/** A notice or a fault as it is reported: with its hint spelled, and without its phrases. */
export function hintWithFlags<Given extends Hinted>(given: Given): Given {
  if (!given.phrases) return given;
  const hint = usableHint(given.phrases.hint);
  const remedies = given.remedies && remediesIn(hint);
  return { ...given, hint: hint && hintText(hint), remedies, phrases: undefined };
}

export function errorWithFlags(error: XmltabError): XmltabError {
  const hint = usableHint(error.phrases.hint);
  return error.with({ reason: worded(error.phrases.reason, asFlag), hint: hint && hintText(hint) });
}

/** A hint without its advice of flags that this command lacks, unless it names another command. */
function usableHint(hint: Words = ''): Phrase | undefined {
  const { kept } = partHint(
    hint,
    (remedy, inSentence) =>
      inSentence.some((each) => 'command' in each) ||
      remedyOptions(remedy).every((name) => flags.has(name)),
  );
  return hintText(kept) === '' ? undefined : kept;
}

function hintText(hint: Phrase): string {
  return worded(hint, asFlag).trim();
}
