import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';

interface Props {
  readonly file: File;
  /** Saves the file as soon as the link appears. */
  readonly isAutomatic?: boolean;
  readonly children: ComponentChildren;
}

export function SaveLink({ file, isAutomatic, children }: Props): VNode {
  const link = useRef<HTMLAnchorElement>(null);
  // A type that no browser renders: a user's XML must never run as a page of this origin.
  const address = useMemo(
    () => URL.createObjectURL(file.slice(0, file.size, 'application/octet-stream')),
    [file],
  );
  useEffect(() => {
    if (isAutomatic) link.current!.click();
    return () => URL.revokeObjectURL(address);
  }, [address, isAutomatic]);
  return (
    <a ref={link} class="link" href={address} download={file.name}>
      {children}
    </a>
  );
}
