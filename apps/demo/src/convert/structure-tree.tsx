import { grouped } from '@xmltab/core/internal';
import type { TreeNode } from '@xmltab/structure';
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { Icon } from '../parts/icon.js';
import { treeLines, type TreeLine } from './tree-lines.js';

const LINES_AT_A_TIME = 500;

interface Props {
  readonly roots: readonly TreeNode[];
  /** Whether this is only the start of the file, whose counts would mislead. */
  readonly isDraft: boolean;
  readonly isShown: boolean;
  readonly recordPaths: readonly string[];
  readonly onPick: (line: TreeLine) => void;
}

export function StructureTree({ roots, isDraft, isShown, recordPaths, onPick }: Props): VNode {
  const id = useId();
  const [folds, setFolds] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [activePath, setActivePath] = useState(recordPaths[0]);
  const [more, setMore] = useState(LINES_AT_A_TIME);
  const all = useMemo(() => treeLines(roots, recordPaths, folds), [roots, recordPaths, folds]);
  const recordLine = all.findIndex(({ node }) => recordPaths.includes(node.path));
  const most = recordLine + more;
  const lines = all.slice(0, most);
  const active = Math.max(
    0,
    lines.findIndex(({ node }) => node.path === activePath),
  );

  // `scrollIntoView` would move the page too.
  useLayoutEffect(() => {
    const line = document.getElementById(`${id}-${recordLine}`);
    if (!line || !isShown) return;
    const tree = line.parentElement!;
    const top = line.offsetTop - tree.scrollTop;
    if (top < 0 || top > tree.clientHeight - 3 * line.offsetHeight)
      tree.scrollTop = line.offsetTop - tree.clientHeight / 4;
  }, [all[recordLine]?.node.path, isShown]);

  const fold = ({ node, isOpen }: TreeLine): void =>
    setFolds(new Map(folds).set(node.path, !isOpen));
  const goTo = (index: number): void => {
    if (!lines[index]) return;
    setActivePath(lines[index].node.path);
    document.getElementById(`${id}-${index}`)!.scrollIntoView({ block: 'nearest' });
  };
  const pick = (line: TreeLine): void => {
    setActivePath(line.node.path);
    if (!line.isAttribute) onPick(line);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const line = lines[active]!;
    const parent = lines.findLastIndex(({ level }, index) => index < active && level < line.level);
    const actions: Partial<Record<string, () => void>> = {
      ArrowDown: () => goTo(active + 1),
      ArrowUp: () => goTo(active - 1),
      ArrowRight: () => (line.isOpen === false ? fold(line) : line.isOpen && goTo(active + 1)),
      ArrowLeft: () => (line.isOpen ? fold(line) : goTo(parent)),
      Home: () => goTo(0),
      End: () => goTo(lines.length - 1),
      Enter: () => pick(line),
      ' ': () => pick(line),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  };

  return (
    <>
      <div
        class="tree"
        role="tree"
        tabIndex={0}
        aria-label="Elements and how often each occurs"
        aria-activedescendant={`${id}-${active}`}
        onKeyDown={onKeyDown}
      >
        {lines.map((line, index) => {
          const { node, level, isAttribute, isOpen } = line;
          const isRecord = recordPaths.includes(node.path);
          return (
            <div
              key={node.path}
              id={`${id}-${index}`}
              class={index === active ? 'active' : undefined}
              role="treeitem"
              aria-level={level}
              aria-expanded={isOpen}
              aria-selected={isRecord}
              aria-disabled={isAttribute || undefined}
              title={[node.name, node.values?.example ?? []].flat().join(': ')}
              style={{ '--level': level }}
              onClick={() => pick(line)}
            >
              <span
                class="fold"
                onClick={(event) => {
                  if (isOpen === undefined) return;
                  event.stopPropagation();
                  fold(line);
                }}
              >
                {isOpen !== undefined && <Icon name="chevron" />}
              </span>
              <span class="name">{isAttribute ? `@${node.name}` : shortName(node)}</span>{' '}
              {isRecord && <span class="badge">rows</span>}{' '}
              <span class="count">{isDraft ? '…' : grouped(node.count)}</span>
            </div>
          );
        })}
      </div>
      {all.length > most && (
        <button type="button" class="link" onClick={() => setMore(more + LINES_AT_A_TIME)}>
          Show more ({grouped(all.length - most)} left)
        </button>
      )}
    </>
  );
}

/** An element's path has its prefix only where that tells it from a sibling. */
function shortName({ name, path }: TreeNode): string {
  const local = name.slice(name.indexOf(':') + 1);
  return path.endsWith(`/${local}`) ? local : name;
}
