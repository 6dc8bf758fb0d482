import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { factsOf } from '../../portaudio/host-apis.js';
import { PortAudio } from '../../portaudio/portaudio.js';
import { planBuffers } from './naudiodon-buffers.js';

describe.runIf(process.platform === 'linux')('on an ALSA device', () => {
  let folder, portAudio, end;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'smolder-alsa-'));
    writeFileSync(join(folder, 'alsa.conf'), 'pcm.card { type null }');
    vi.stubEnv('ALSA_CONFIG_PATH', join(folder, 'alsa.conf'));
    portAudio = new PortAudio('usual');
    end = { index: portAudio.listDevices().findIndex(({ name }) => name === 'card'), openChannels: 2 };
  });
  afterAll(() => {
    portAudio.release();
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  const plan = (blockFrames, input) =>
    planBuffers({
      portAudio,
      route: { input, output: end, sampleRate: 44100, blockFrames },
      facts: factsOf('ALSA'),
      periodFrames: blockFrames,
    });

  // PortAudio's default buffer is 512 frames or two blocks, whichever is more. Two spare blocks are added to it.
  it.each([
    [128, 512 + 2 * 128],
    [512, 4 * 512],
    [1024, 4 * 1024],
  ])("puts the whole round trip in the device's buffer, in blocks of %i", (blockFrames, frames) => {
    expect(plan(blockFrames, end)).toMatchObject({ deviceFrames: frames, queuedBlocks: 0 });
    expect(plan(blockFrames, null)).toMatchObject({ deviceFrames: frames - blockFrames, queuedBlocks: 1 });
  });

  it("leaves the device's default latency as it was", () => {
    const before = portAudio.calls.deviceInfo(end.index);
    plan(2048, end);
    expect(portAudio.calls.deviceInfo(end.index)).toEqual(before);
  });
});
