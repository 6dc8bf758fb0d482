import { expect, it } from 'vitest';
import { createPlanes } from '../../../dsp/core/audio.js';
import { TAP_PLANE } from '../../analysis/tap.js';
import { TAP_HEADER } from '../shared/layout.js';
import { pingSignal } from '../shared/ping.js';
import { echoListener } from './echo-listener.js';

const RATE = 8000;
const ping = pingSignal(RATE);

/** Each sweep comes back so many frames late, or not at all. An 'xrun' swallows it, and is counted. */
function measure(sweeps) {
  const reports = [];
  let asked = 1;
  const listen = echoListener(RATE, { pingAgain: () => asked++, report: (frames) => reports.push(frames) });
  for (let n = 0; n < asked; n++) {
    const header = new Float64Array(TAP_HEADER.length);
    const planes = createPlanes(TAP_PLANE.length, RATE);
    if (sweeps[n] === 'xrun') header[TAP_HEADER.xruns] = 1;
    else if (sweeps[n] !== null) planes[TAP_PLANE.input].set(ping.subarray(0, RATE - sweeps[n]), sweeps[n]);
    listen({ header, planes });
  }
  return { reports, asked };
}

it.each([
  ['a clean cable', [300, 300], 300],
  ['two clocks', [300, 302], 302],
  ['no cable', [null, null], null],
  ['a dropout that is not counted', [null, 300, 300], 300],
  ['a sweep that a dropout delays', [300, 556, 300], 300],
  ['two dropouts in a row', ['xrun', 'xrun', 300, 300], 300],
  ['a round trip that never settles', [100, 200, 300, 400, 'xrun'], 400],
])('measures through %s', (_, sweeps, frames) => {
  expect(measure(sweeps)).toEqual({ reports: [frames], asked: sweeps.length });
});
