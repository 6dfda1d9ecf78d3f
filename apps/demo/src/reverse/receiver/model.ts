import type { Model } from '../../jobs/receiver.js';

export function isSchemaName({ name }: File): boolean {
  return /\.xsd$/i.test(name);
}

/** The schemas among these files, or else the first as a sample. */
export function modelOf(files: readonly File[]): Model {
  const schemas = files.filter(isSchemaName);
  if (schemas.length > 0) return { kind: 'schema', files: schemas };
  return { kind: 'sample', files: files.slice(0, 1) };
}
