const removals = new Set<() => void>();

/** Signals to listen for as soon as there is something to remove. */
let pendingSignals: readonly NodeJS.Signals[] = [];

/** Notes how to remove something temporary. Returns a function that drops the note. */
export function trackTemporary(remove: () => void): () => void {
  for (const signal of pendingSignals) process.once(signal, () => removeAndDie(signal));
  pendingSignals = [];
  removals.add(remove);
  return () => removals.delete(remove);
}

/**
 * Removes every temporary file and unfinished output of this thread, at once. The library installs
 * no signal handlers unless asked: a program calls this from its own, and on exit.
 */
export function removeTemporaryFiles(): void {
  // Newest first, so that a folder is empty by the time its turn comes.
  for (const remove of [...removals].reverse()) remove();
  removals.clear();
}

/**
 * Makes SIGINT, SIGTERM and SIGHUP remove the temporary files before they end the process. A handler
 * has to wait for synchronous work, so none is installed until there is a file to remove.
 */
export function removeTemporaryFilesOnSignal(): void {
  pendingSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
}

function removeAndDie(signal: NodeJS.Signals): void {
  removeTemporaryFiles();
  // Dying of the signal, rather than exiting, lets a shell stop its loop too.
  process.kill(process.pid, signal);
}
