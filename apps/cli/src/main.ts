import { XmltabError, type ErrorCode } from '@xmltab/core';
import { removeTemporaryFiles, removeTemporaryFilesOnSignal } from '@xmltab/io/node';
import { commandNamed } from './command-names.js';
import type { LoadCommand } from './command.js';
import { plainRequest } from './plain-request.js';
import { setRunningCommand } from './terminal/flag-wording.js';
import { print } from './terminal/print.js';
import { printError } from './terminal/summary.js';

const USAGE_ERRORS: readonly ErrorCode[] = ['INVALID_OPTION', 'INVALID_XPATH'];

async function main(args: string[], load: LoadCommand): Promise<void> {
  const named = commandNamed(args[0]);
  const { command } = await load(named ?? 'convert');
  setRunningCommand(command);
  const rest = named ? args.slice(1) : args;
  const request =
    plainRequest(command, rest) ??
    (await (await import('./arguments.js')).readArguments(command, rest, !named));
  if ('text' in request) await print(`${request.text}\n`);
  else await command.run(request.inputs, request.values, load);
}

function exitStatusOf(error: unknown): number {
  if (error instanceof XmltabError && error.code === 'PIPE_CLOSED') return 0;
  printError(error);
  return error instanceof XmltabError && USAGE_ERRORS.includes(error.code) ? 2 : 1;
}

/** Runs the process's command line, and exits. */
export async function start(load: LoadCommand): Promise<never> {
  process.on('exit', removeTemporaryFiles);
  removeTemporaryFilesOnSignal();
  const args = process.argv.slice(2);
  const wantsHelp = args[0] === 'help' || (args.length === 0 && process.stdin.isTTY);
  try {
    await main(wantsHelp ? [...args.slice(1), '--help'] : args, load);
  } catch (error) {
    process.exit(exitStatusOf(error));
  }
  process.exit();
}
