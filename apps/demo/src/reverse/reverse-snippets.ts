import { commandLine, literal, optionsArgument, type Snippets } from '../code/snippets.js';
import { xmlName } from '../file-names.js';
import type { Input } from '../jobs/protocol.js';

/** The command and the program that write the same XML as the page. */
export function reverseSnippets(input: Input<'rebuild'>): Snippets {
  const { files, readOptions, mapping, original, layout } = input;
  const names = files.map(({ name }) => name);
  const output = xmlName(input);
  const flags = { ...readOptions, mapping: mapping?.name, like: original?.name, ...layout };
  const opened = names.map(
    (name) => `await openTables(${literal(name)}${optionsArgument(readOptions)})`,
  );
  const tables =
    names.length === 1 ? opened[0]! : `[\n${opened.map((each) => `  ...(${each}),\n`).join('')}]`;
  const given = [
    ...(mapping ? [`mapping: await readFile(${literal(mapping.name)})`] : []),
    ...(original ? [`like: sourceFromFile(${literal(original.name)})`] : []),
  ];
  return {
    command: commandLine('to-xml', names, flags, output),
    program: [
      `import { ${mapping ? 'readFile, ' : ''}writeFile } from 'node:fs/promises';`,
      `import { openTables${original ? ', sourceFromFile' : ''} } from '@xmltab/io/node';`,
      "import { streamXml } from '@xmltab/reverse';",
      '',
      `const tables = ${tables};`,
      `const xml = streamXml(tables${optionsArgument({ ...layout }, ...given)});`,
      `await writeFile(${literal(output)}, xml);`,
    ].join('\n'),
  };
}
