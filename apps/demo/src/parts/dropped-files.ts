/** The dropped files, and all those beneath the dropped folders, each named by its path from there. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  // The browser takes the items back at the first wait.
  const dropped = [...items]
    .filter(({ kind }) => kind === 'file')
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile()! }));
  const files = dropped.map(async ({ entry, file }) => {
    const inside = entry?.isDirectory ? await filesBeneath(entry).catch(() => []) : [];
    // Whatever cannot be listed is opened as a file, which then says what is wrong with it.
    return inside.length > 0 ? inside.sort((a, b) => (a.name < b.name ? -1 : 1)) : [file];
  });
  return (await Promise.all(files)).flat();
}

async function filesBeneath(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[][] = [];
  // A reader gives a hundred entries at a time, and then none.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (entries.length === 0) return files.flat();
    files.push(...(await Promise.all(entries.map(filesBeneath))));
  }
}
