import { xsdToTemplate } from '@xmltab/core/xsd';
import { convert } from '@xmltab/io';
import { templateToXlsx } from '@xmltab/io/internal';
import { templateName } from '../file-names.js';
import type { Template, TemplateRequest } from '../jobs/receiver.js';
import { BlobSink } from './blob-sink.js';
import { schemaOf } from './schema-files.js';
import { soleSource } from './sole-source.js';

/** The workbook to fill in: empty for a schema, and for a sample its own records. */
export async function makeTemplate({
  model,
  main,
  records,
  add,
}: TemplateRequest): Promise<Template> {
  const sink = new BlobSink();
  const name = templateName(main);
  if (model.kind === 'sample') {
    const options = { records, context: true, format: 'xlsx' } as const;
    const { columns } = await convert(await soleSource(main), sink, options);
    return {
      file: sink.file(name),
      columns: columns.map(({ name, path }) => ({ name, path, about: '' })),
    };
  }
  const columns = xsdToTemplate((await schemaOf(model.files)).xsd, { records, add });
  await sink.write(await templateToXlsx(columns));
  return {
    file: sink.file(name),
    columns: columns.map(({ name, path, need, allowed, documentation }) => ({
      name,
      path,
      need,
      about: allowed,
      documentation,
    })),
  };
}
