import { expect, test } from '@playwright/test';
import { readFileSync } from 'node:fs';

/** Checks the window's layout and accessibility, and leaves a screenshot in test-results for a person to look at. */
export async function inspect({ electron, page }, name, sizes = [[900, 580]]) {
  for (const [width, height] of sizes) {
    await electron.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
      [width, height],
    );
    await page.waitForFunction((wanted) => innerWidth === wanted, width);
    await page.waitForTimeout(200);
    await page.screenshot({ path: test.info().outputPath(`${name}-${width}.png`) });
    expect.soft(await layoutFaults(page), `${name} at ${width}`).toEqual([]);
  }
  expect.soft(await accessibilityFindings(page), name).toEqual([]);
}

/** Serious and critical findings. The script goes in through the debugger, which the page's CSP does not bind. */
async function accessibilityFindings(page) {
  await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(' ')}`);
}

/** Controls and readouts that leave the window or their panel, overlap each other, or are cut short by accident. */
const layoutFaults = (page) =>
  page.evaluate(() => {
    const root = document.querySelector('dialog[open]') ?? document.body;
    const parts = [
      ...root.querySelectorAll(
        'h1, h2, button:not(.learn), select, canvas, .segmented, .dial, .control-label, .knob-value, .field, .readings > span, .message p',
      ),
    ]
      .map((element) => ({
        element,
        box: element.getBoundingClientRect(),
        name: element.ariaLabel ?? (element.textContent || element.className),
      }))
      // What a list has scrolled out of sight is not clipped.
      .filter(({ element, box }) => {
        const list = element.closest('.messages, .preset-groups, .displays dialog')?.getBoundingClientRect();
        return !list || (box.top >= list.top && box.bottom <= list.bottom);
      });
    const faults = [];
    parts.forEach(({ element, box, name }, i) => {
      const outer = (
        element.parentElement.closest('section, header, footer, dialog') ?? document.body
      ).getBoundingClientRect();
      const isOutside =
        box.left < outer.left - 1 ||
        box.right > Math.min(outer.right, innerWidth) + 1 ||
        box.bottom > Math.min(outer.bottom, innerHeight) + 1;
      if (isOutside || box.width < 5 || box.height < 10) faults.push(`clipped: ${name}`);
      if (element.matches('button, .knob-value') && element.scrollWidth > element.clientWidth + 1)
        faults.push(`cut short: ${name}`);
      for (const other of parts.slice(i + 1)) {
        const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        if (across > 1 && down > 1 && !element.contains(other.element))
          faults.push(`overlap: ${name} and ${other.name}`);
      }
    });
    return faults;
  });

/** A canvas as the screen has it: four numbers for each pixel. */
export const pixelsOf = (canvas) =>
  canvas.evaluate((source) => {
    const { width, height } = source;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(source, 0, 0);
    return { width, height, data: context.getImageData(0, 0, width, height).data };
  });
