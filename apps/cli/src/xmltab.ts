import { XmltabError, type ErrorCode } from '@xmltab/core';
import { removeTemporaryFiles, removeTemporaryFilesOnSignal } from '@xmltab/io/node';
import type { Request } from './arguments.js';
import { commandNamed } from './command-names.js';
import { COMMANDS } from './commands.js';
import { setRunningCommand } from './terminal/flag-wording.js';
import { print } from './terminal/print.js';
import { printError } from './terminal/summary.js';

const USAGE_ERRORS: readonly ErrorCode[] = ['INVALID_OPTION', 'INVALID_XPATH'];

async function main(args: string[]): Promise<void> {
  const named = commandNamed(args[0]);
  const { command } = await COMMANDS[named ?? 'convert']();
  setRunningCommand(command);
  const rest = named ? args.slice(1) : args;
  const request =
    plainRequest(rest, !named) ??
    (await (await import('./arguments.js')).readArguments(command, rest, !named));
  if ('text' in request) await print(`${request.text}\n`);
  else await command.run(request.inputs, request.values, COMMANDS);
}

/** Reads `INPUT... [-o OUT]`. Loading yargs would take longer than converting a small file. */
function plainRequest(args: string[], isDefault: boolean): Request | undefined {
  const hasOutput = isDefault && args.length > 2 && args.at(-2) === '-o';
  const inputs = hasOutput ? args.slice(0, -2) : args;
  if (inputs.some((input) => input.startsWith('-'))) return undefined;
  return { inputs, values: hasOutput ? { output: args.at(-1) } : {} };
}

function exitStatusOf(error: unknown): number {
  if (error instanceof XmltabError && error.code === 'PIPE_CLOSED') return 0;
  printError(error);
  return error instanceof XmltabError && USAGE_ERRORS.includes(error.code) ? 2 : 1;
}

process.on('exit', removeTemporaryFiles);
removeTemporaryFilesOnSignal();

const args = process.argv.slice(2);
const wantsHelp = args[0] === 'help' || (args.length === 0 && process.stdin.isTTY);
main(wantsHelp ? [...args.slice(1), '--help'] : args).then(
  () => process.exit(),
  (error: unknown) => process.exit(exitStatusOf(error)),
);
