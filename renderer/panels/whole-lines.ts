/** Where a strip may end without cutting through text: under each message, and under each of its lines. */
function breaksOf(strip: HTMLElement): number[] {
  const origin = strip.getBoundingClientRect().top - strip.scrollTop;
  return [...strip.querySelectorAll('.message > p')].flatMap((text) => {
    const { top, height } = text.getBoundingClientRect();
    const lineHeight = parseFloat(getComputedStyle(text).lineHeight);
    const lines = Array.from(
      { length: Math.round(height / lineHeight) },
      (_, i) => top + (i + 1) * lineHeight,
    );
    return [...lines, text.parentElement!.getBoundingClientRect().bottom].map((y) => y - origin);
  });
}

/** A ref for a strip of messages that may be too low for them. A clear border takes up what is less than a line. */
export function showWholeLines(strip: HTMLElement | null): (() => void) | undefined {
  if (!strip) return undefined;
  const fit = () => {
    strip.style.borderBottomWidth = '0';
    if (strip.scrollHeight <= strip.clientHeight) return;
    const room = strip.getBoundingClientRect().height;
    const fitting = breaksOf(strip).filter((y) => y <= room + 0.5);
    if (fitting.length > 0) strip.style.borderBottomWidth = `${Math.max(0, room - Math.max(...fitting))}px`;
  };
  const sizes = new ResizeObserver(fit);
  const contents = new MutationObserver(fit);
  sizes.observe(strip, { box: 'border-box' });
  contents.observe(strip, { childList: true, characterData: true, subtree: true });
  return () => [sizes, contents].forEach((observer) => observer.disconnect());
}
