// Uses the page on a large file as a person would, and times it from inside.
import type { Page } from 'playwright-core';

/** In seconds. */
export interface Phase {
  readonly seconds: number;
  /** The longest wait for a frame, with the grid scrolling all the while. */
  readonly longestFrame: number;
}

/** Chooses a file, and times its first rows and the reading of all of it. */
export async function timeReading(page: Page, path: string): Promise<[first: Phase, all: Phase]> {
  const phases = Promise.all(
    [await watch(page, 'change', '[role=gridcell]'), await watch(page, 'change', '#summary')].map(
      (outcome) => outcome(),
    ),
  );
  await page.locator('input[type=file]').first().setInputFiles(path);
  return (await phases) as [Phase, Phase];
}

/** Downloads the open file in the format of this name, and saves it to `path`. */
export async function timeDownload(page: Page, format: string, path: string): Promise<Phase> {
  await page.getByRole('radio', { name: format }).check();
  const outcome = await watch(page, 'click', `.saved [download$=".${path.split('.').pop()}"]`);
  const saved = page.waitForEvent('download', { timeout: 0 });
  await page.getByRole('button', { name: 'Download' }).click();
  const phase = await outcome();
  await (await saved).saveAs(path);
  return phase;
}

/** Starts a clock at the next `event`, and stops it at the first frame drawn with `selector` in it. */
export async function watch(
  page: Page,
  event: string,
  selector: string,
): Promise<() => Promise<Phase>> {
  const clock = await page.evaluateHandle(
    ([event, selector]) => ({
      phase: (async () => {
        const start = await new Promise<number>((resolve) => {
          addEventListener(event, ({ timeStamp }) => resolve(timeStamp), { capture: true });
        });
        let [last, longest] = [start, 0];
        for (let isDrawn = false; !isDrawn;) {
          if (document.querySelector('.problem')) throw new Error(document.body.innerText);
          isDrawn = document.querySelector(selector) !== null;
          document.querySelector('[role=grid]')?.scrollBy(0, 10);
          await new Promise(requestAnimationFrame);
          longest = Math.max(longest, performance.now() - last);
          last = performance.now();
        }
        return { seconds: (last - start) / 1000, longestFrame: longest / 1000 };
      })(),
    }),
    [event, selector] as const,
  );
  return () => clock.evaluate(({ phase }) => phase);
}
