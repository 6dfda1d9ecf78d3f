interface DoctypeParts {
  readonly name: string;
  readonly publicId?: string | undefined;
  readonly systemId?: string | undefined;
  readonly internalSubset?: string | undefined;
}

export function doctypeToText({ name, publicId, systemId, internalSubset }: DoctypeParts): string {
  const parts = [name];
  if (publicId !== undefined) parts.push('PUBLIC', literal(publicId));
  else if (systemId !== undefined) parts.push('SYSTEM');
  if (systemId !== undefined) parts.push(literal(systemId));
  if (internalSubset !== undefined) parts.push(`[${internalSubset}]`);
  return `<!DOCTYPE ${parts.join(' ')}>`;
}

export function declarationToText(version: string, encoding: string, standalone?: boolean): string {
  const rest = standalone === undefined ? '' : ` standalone="${standalone ? 'yes' : 'no'}"`;
  return `<?xml version="${version}" encoding="${encoding}"${rest}?>`;
}

function literal(text: string): string {
  return text.includes('"') ? `'${text}'` : `"${text}"`;
}
