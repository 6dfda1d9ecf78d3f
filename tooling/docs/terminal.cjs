// Preloaded into a documented command, so that the file that collects its output passes for a
// terminal. A pipe or a redirection in the example stays what it is.
const { fstatSync, statSync } = process.getBuiltinModule('node:fs');

const [stdout, screen] = [fstatSync(1), statSync(process.env.DOCS_SCREEN)];
if (stdout.dev === screen.dev && stdout.ino === screen.ino) {
  const colourless = { hasColors: () => false, getColorDepth: () => 1 };
  Object.assign(process.stdout, { isTTY: true, columns: 80, rows: 40, ...colourless });
}
