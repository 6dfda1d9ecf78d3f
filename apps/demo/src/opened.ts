import { useCallback, useState } from 'preact/hooks';

/** The files that a view shows. */
export interface Opened {
  /** Differs each time, so that no choice outlives its file. */
  readonly id: number;
  readonly files: readonly File[];
  /** Set where it is known, whatever the files say. */
  readonly encoding?: string;
}

export interface ViewProps {
  readonly isShown: boolean;
  readonly opened: Opened | undefined;
  /** With no files, it goes back to the first screen. */
  readonly onOpen: (files: readonly File[], encoding?: string) => void;
  /** Moves the files to the other view, for which they were meant. */
  readonly onHandOver: () => void;
}

let lastId = 0;

export function useOpened(): [Opened | undefined, ViewProps['onOpen']] {
  const [opened, setOpened] = useState<Opened>();
  const open = useCallback<ViewProps['onOpen']>((files, encoding) => {
    setOpened(files.length > 0 ? { id: ++lastId, files, encoding } : undefined);
  }, []);
  return [opened, open];
}
