// Scrolls, searches and sorts an open table as a person would, and times it from inside the page.
import type { Page } from 'playwright-core';
import { watch, type Phase } from './time-page.js';

export interface Exploring {
  /** The longest wait for a frame, in seconds, while the grid scrolls by steps and by leaps. */
  readonly scrolling: number;
  /** A search that finds nothing, and so reads every cell. */
  readonly search: Phase;
  /** From the click on Cancel until the search is gone from the page. A quick search has no such button. */
  readonly cancel: Phase | undefined;
  readonly sort: Phase;
  readonly profile: Phase;
}

const FRAMES = 300;
const QUICK_SECONDS = 0.5;

export async function timeExploring(page: Page): Promise<Exploring> {
  const scrolling = await timeScrolling(page);
  const box = page.getByRole('searchbox', { name: 'Search all rows' });
  const timed = async (
    event: string,
    selector: string,
    act: () => Promise<void>,
  ): Promise<Phase> => {
    const outcome = await watch(page, event, selector);
    await act();
    return outcome();
  };
  const search = await timed('input', '.no-match', () => box.fill('no such text'));
  await box.fill('');
  const cancelSearch = async (): Promise<void> => {
    // A click from outside the page could come after the search has ended.
    const clicked = page.waitForFunction(() => {
      const button = document.querySelector<HTMLElement>('.table-panel .progress button');
      button?.click();
      return button !== null;
    });
    await box.fill('nor this');
    await clicked;
  };
  const cancel =
    search.seconds < QUICK_SECONDS
      ? undefined
      : await timed('click', '.table-panel:not(:has(.progress))', cancelSearch);
  const header = page.getByRole('columnheader').getByRole('button').first();
  const profile = await timed('click', '.profile dl', () => header.click());
  const descending = page.getByRole('button', { name: /Largest first|Newest first|Z to A/ });
  const sort = await timed('click', '.view-bar b', () => descending.click());
  await page.getByRole('button', { name: /^Undo: Sorted/ }).click();
  return { scrolling, search, cancel, sort, profile };
}

function timeScrolling(page: Page): Promise<number> {
  return page.getByRole('grid').evaluate(async (grid, frames) => {
    let [last, longest] = [performance.now(), 0];
    for (let frame = 0; frame < frames; frame++) {
      grid.scrollBy(0, frame % 30 === 0 ? grid.scrollHeight / 12 : 60);
      await new Promise(requestAnimationFrame);
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    }
    return longest / 1000;
  }, FRAMES);
}
