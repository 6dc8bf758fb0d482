// Draws numbered frames over the running app, for the guide's picture.
import type { Locator, Page } from '@playwright/test';

const MARGIN_PX = 3;

/** Frames each group of controls, wherever the layout has put it, and numbers the groups from 1. */
export async function labelControls(page: Page, groups: Locator[][]): Promise<void> {
  for (const [index, controls] of groups.entries()) {
    const boxes = await Promise.all(
      controls.map(async (control) => {
        const box = await control.boundingBox();
        if (!box) throw new Error(`Label ${index + 1} points at a control that is not visible`);
        return box;
      }),
    );
    const left = Math.min(...boxes.map((box) => box.x)) - MARGIN_PX;
    const top = Math.min(...boxes.map((box) => box.y)) - MARGIN_PX;
    const width = Math.max(...boxes.map((box) => box.x + box.width)) + MARGIN_PX - left;
    const height = Math.max(...boxes.map((box) => box.y + box.height)) + MARGIN_PX - top;
    await page.evaluate(drawLabel, { number: index + 1, left, top, width, height });
  }
}

/** Runs in the page. The app uses no blue, so a label cannot be mistaken for a control. */
function drawLabel({ number, left, top, width, height }: Record<LabelField, number>): void {
  const frame = document.body.appendChild(document.createElement('div'));
  frame.style.cssText = `position: fixed; z-index: 1000; box-sizing: border-box; left: ${left}px; top: ${top}px;
    width: ${width}px; height: ${height}px; border: 2px solid #4cc2ff; border-radius: 7px`;
  const badge = frame.appendChild(document.createElement('div'));
  badge.textContent = `${number}`;
  badge.style.cssText = `position: absolute; left: -11px; bottom: -11px; width: 20px; border-radius: 10px;
    background: #4cc2ff; color: #000; font-size: 12px; font-weight: 700; line-height: 20px; text-align: center`;
}

type LabelField = 'number' | 'left' | 'top' | 'width' | 'height';
