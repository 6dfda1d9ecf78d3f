import { useMemo, useState } from 'preact/hooks';

/**
 * The file to save, and the click that asks for it. That may come before the file is complete, and
 * holds until `choices` is another object.
 */
export function useSaved(
  file: File | undefined,
  choices: object | undefined,
): [saved: File | undefined, save: () => void] {
  const [click, setClick] = useState<{ choices: object | undefined }>();
  const saved = useMemo(
    () => (file && click && click.choices === choices ? new File([file], file.name) : undefined),
    [file, click, choices],
  );
  return [saved, () => setClick({ choices })];
}
