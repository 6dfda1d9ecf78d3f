import { mappingToText } from '@xmltab/core';
import { run } from '@xmltab/core/internal';
import { mappingName } from '../file-names.js';
import type { Input, Made } from '../jobs/protocol.js';
import { openInputs } from './inputs.js';
import { requestOf, resolveChoices } from './request.js';
import type { Task } from './task.js';

/** The choices as a file that the command takes with `--mapping`, and the page can load again. */
export async function saveMapping(
  { files, conversion }: Input<'mapping'>,
  task: Task<Made>,
): Promise<Made> {
  const inputs = await openInputs(files);
  const request = requestOf(conversion, await resolveChoices(inputs, conversion), task);
  const { mapping } = await run(
    inputs,
    { ...request, learnsMapping: true, mappingOnly: true },
    { add: () => undefined, finish: (result) => result },
  );
  return { file: new File([mappingToText(mapping!)], mappingName(files)), notices: [] };
}
