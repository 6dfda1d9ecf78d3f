const removals = new Set<() => void>();

/** Notes how to remove something temporary. Returns a function that drops the note. */
export function trackTemporary(remove: () => void): () => void {
  removals.add(remove);
  return () => removals.delete(remove);
}

/**
 * Removes every temporary file and unfinished output of this thread, at once. The library installs
 * no signal handlers: a program calls this from its own, and on exit.
 */
export function removeTemporaryFiles(): void {
  // Newest first, so that a folder is empty by the time its turn comes.
  for (const remove of [...removals].reverse()) remove();
  removals.clear();
}
