import { commandLine, literal, optionsArgument, type Snippets } from '../../code/snippets.js';
import { templateName } from '../../file-names.js';
import type { TemplateRequest } from '../../jobs/receiver.js';
import { readXsdLine } from '../reverse-snippets.js';

/** The command and the program that write the same template as the page. */
export function templateSnippets({ model, main, records, add }: TemplateRequest): Snippets {
  const output = templateName(main);
  if (model.kind === 'sample') {
    const options = { records, context: true };
    return {
      command: commandLine('convert', [main.name], options, output),
      program: [
        "import { convertFiles } from '@xmltab/io/node';",
        '',
        `await convertFiles(${literal(main.name)}, ${literal(output)}${optionsArgument(options)});`,
      ].join('\n'),
    };
  }
  const options = { records, add: add.length > 0 ? add : undefined };
  return {
    command: commandLine('template', [], { xsd: main.name, ...options }, output),
    program: [
      "import { readFile, writeFile } from 'node:fs/promises';",
      "import { readXsd, xsdToTemplate } from '@xmltab/core/xsd';",
      "import { folderResolver } from '@xmltab/document/node';",
      "import { templateToXlsx } from '@xmltab/io/node';",
      '',
      readXsdLine(main),
      `const columns = xsdToTemplate(xsd${optionsArgument(options)});`,
      `await writeFile(${literal(output)}, await templateToXlsx(columns));`,
    ].join('\n'),
  };
}
