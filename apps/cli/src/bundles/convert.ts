// The default command and its workers have a bundle of their own, which takes less time to load.
export async function xmltab(): Promise<void> {
  const { start } = await import('../main.js');
  await start(() => import('../commands/convert.js'));
}

export const worker = (): Promise<unknown> => import('@xmltab/io/worker');
