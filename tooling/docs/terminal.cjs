// Preloaded into a documented command, so that the file that collects its output passes for a
// terminal. A pipe or a redirection in the example stays what it is.
const fs = process.getBuiltinModule('node:fs');
const { fstatSync } = fs;

const [stdout, screen] = [fstatSync(1), fs.statSync(process.env.DOCS_SCREEN)];
if (stdout.dev === screen.dev && stdout.ino === screen.ino) {
  Object.assign(process.stdout, { isTTY: true, columns: 80, rows: 40, hasColors: () => false });
  stdout.isCharacterDevice = () => true;
  fs.fstatSync = (fd, options) => (fd === 1 ? stdout : fstatSync(fd, options));
}
