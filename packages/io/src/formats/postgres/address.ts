export function isPostgresUrl(text: unknown): text is `postgres${string}` {
  return typeof text === 'string' && /^postgres(ql)?:\/\//i.test(text);
}

/** An output's name for messages. A database's address loses its user, password and parameters. */
export function printableTarget(target: string): string {
  if (!isPostgresUrl(target)) return target;
  const [, scheme, rest] = /^(\w+:\/\/)(.*)/s.exec(target)!;
  // Where the password ends cannot be told in such an address, so none of it is safe to show.
  if (isAmbiguous(target)) return `${scheme!}…`;
  return scheme! + rest!.replace(/^.*@/s, '').replace(/\?.*/s, '');
}

/** Whether a password may have an unescaped delimiter, and so be taken for a host or a database. */
export function isAmbiguous(url: string): boolean {
  return /^\w+:\/\/.*([/?].*@|#)/s.test(url);
}
