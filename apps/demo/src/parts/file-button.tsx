import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';

interface Props {
  readonly onFiles: (files: File[]) => void;
  readonly id?: string;
  readonly look?: string;
  readonly isSingle?: boolean;
  readonly children: ComponentChildren;
}

/** Opens the system's file chooser. It filters nothing: XML goes by hundreds of extensions. */
export function FileButton({ id, onFiles, look = '', isSingle, children }: Props): VNode {
  const chooser = useRef<HTMLInputElement>(null);
  const take = (): void => {
    const files = [...chooser.current!.files!];
    // Otherwise the same file, once mended, could not be chosen again.
    chooser.current!.value = '';
    if (files.length > 0) onFiles(files);
  };
  return (
    <>
      <button
        id={id}
        type="button"
        class={`button ${look}`}
        onClick={() => chooser.current!.click()}
      >
        {children}
      </button>
      <input ref={chooser} type="file" multiple={!isSingle} hidden onChange={take} />
    </>
  );
}
