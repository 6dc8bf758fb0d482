import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Linger, lingerMs } from './linger.js';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

/** Plays steps such as `5 a hide`, each at its second. Gives when each editor was dropped, and when the process ended. */
function outcomeOf(...steps) {
  const startMs = Date.now();
  const outcome = {};
  const note = (name) => (outcome[name] ??= (Date.now() - startMs) / 1000);
  const linger = new Linger(() => note('end'), lingerMs({}));
  const links = {};
  for (const [second, name, verb] of steps.map((step) => step.split(' '))) {
    vi.advanceTimersByTime(startMs + 1000 * second - Date.now());
    const link = (links[name] ??= new EventEmitter());
    link.close = () => (note(name), link.emit('close'));
    if (verb === 'open') linger.watch(link);
    else if (verb === 'close') link.emit('close');
    else link.emit('visible', verb === 'show');
  }
  vi.runAllTimers();
  return outcome;
}

it('ends 30 s after the last editor was closed or hidden, or if none comes', () => {
  expect(outcomeOf()).toEqual({ end: 30 });
  expect(outcomeOf('1 a open')).toEqual({});
  expect(outcomeOf('1 a open', '50 a close')).toEqual({ end: 80 });
  expect(outcomeOf('1 a open', '50 a hide', '60 a hide')).toEqual({ a: 80, end: 80 });
  expect(outcomeOf('1 a open', '50 a hide', '70 a close')).toEqual({ end: 80 });
  expect(outcomeOf('1 a open', '2 b open', '10 a hide', '20 b close')).toEqual({ a: 40, end: 50 });
});

it('drops only an editor that has stayed hidden', () => {
  expect(outcomeOf('1 a open', '2 b open', '10 a hide')).toEqual({ a: 40 });
  expect(outcomeOf('1 a open', '10 a hide', '39 a show')).toEqual({});
  expect(outcomeOf('1 a open', '10 a hide', '39 a show', '45 a hide')).toEqual({ a: 75, end: 75 });
});

it('can be shortened, and by nothing but a time', () => {
  const times = ['500', '', 'soon', '-1', '1e12'].map((text) => lingerMs({ SMOLDER_EDITOR_LINGER_MS: text }));
  expect(times).toEqual([500, 30_000, 30_000, 30_000, 30_000]);
});
