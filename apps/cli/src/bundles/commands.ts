// The bundle for a command line that starts with a command's name.
export async function xmltab(): Promise<void> {
  const [{ start }, { COMMANDS }] = await Promise.all([
    import('../main.js'),
    import('../commands.js'),
  ]);
  await start((name) => COMMANDS[name]());
}
