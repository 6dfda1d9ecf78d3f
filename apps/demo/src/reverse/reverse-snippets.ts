import { commandLine, literal, optionsArgument, type Snippets } from '../code/snippets.js';
import { xmlName } from '../file-names.js';
import type { Input } from '../jobs/protocol.js';

const SCHEMA_IMPORTS = [
  "import { readXsd } from '@xmltab/core/xsd';",
  "import { validateXml } from '@xmltab/document';",
  "import { folderResolver, readSchemaFile } from '@xmltab/document/node';",
];

/** The command and the program that write the same XML as the page. */
export function reverseSnippets(input: Input<'rebuild'>): Snippets {
  const { files, readOptions, mapping, original, layout } = input;
  const schema = input.schema?.[0];
  const names = files.map(({ name }) => name);
  const output = xmlName(input);
  const flags = {
    ...readOptions,
    mapping: mapping?.name,
    like: original?.name,
    xsd: schema?.name,
    ...layout,
  };
  const opened = names.map(
    (name) => `await openTables(${literal(name)}${optionsArgument(readOptions)})`,
  );
  const tables =
    names.length === 1 ? opened[0]! : `[\n${opened.map((each) => `  ...(${each}),\n`).join('')}]`;
  const given = [
    ...(mapping ? [`mapping: await readFile(${literal(mapping.name)})`] : []),
    ...(original ? [`like: sourceFromFile(${literal(original.name)})`] : []),
    ...(schema
      ? ['xsd', 'validate: async (xml) => (await validateXml(xml, { xsd: schema })).faults']
      : []),
  ];
  return {
    command: commandLine('to-xml', names, flags, output),
    program: [
      `import { ${mapping || schema ? 'readFile, ' : ''}writeFile } from 'node:fs/promises';`,
      ...(schema ? SCHEMA_IMPORTS : []),
      `import { openTables${original ? ', sourceFromFile' : ''} } from '@xmltab/io/node';`,
      "import { streamXml } from '@xmltab/reverse';",
      '',
      ...(schema
        ? [readXsdLine(schema), `const schema = await readSchemaFile(${literal(schema.name)});`]
        : []),
      `const tables = ${tables};`,
      `const xml = streamXml(tables${optionsArgument({ ...layout }, ...given)});`,
      `await writeFile(${literal(output)}, xml);`,
    ].join('\n'),
  };
}

export function readXsdLine({ name }: File): string {
  const folder = literal(/^.*(?=\/)/s.exec(name)?.[0] ?? '.');
  return `const xsd = readXsd(await readFile(${literal(name)}), { resolve: folderResolver(${folder}) });`;
}
