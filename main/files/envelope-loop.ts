import type { Planes } from '../../dsp/core/audio.js';
import type { ParameterValues } from '../../dsp/index.js';
import { blocksOf, type JobControl } from './job.js';
import { withKeyedAudio } from './key-stream.js';
import { detectorSettlingSeconds } from './render/process.js';

/** Gives `hear` a loop's key, in whole rounds, until a detector has forgotten how it began. `hear` may change it. */
export async function leadIntoLoop(
  source: { input: string; sidechain?: string; parameters: ParameterValues },
  { signal, pace }: JobControl,
  hear: (key: Planes) => void,
): Promise<void> {
  const copyOf = (planes: Planes) => planes.map((plane) => plane.slice());
  await withKeyedAudio(source, async (reader, keyStream) => {
    let left = (1 + detectorSettlingSeconds(source.parameters)) * reader.info.sampleRate;
    const round: Planes[] = [];
    for await (const block of blocksOf(reader, { signal, pace })) {
      const key = (await keyStream?.read(block[0].length)) ?? block;
      if ((left -= key[0].length) > 0) round.push(copyOf(key));
      hear(key);
    }
    while (left > 0 && round.length > 0)
      for (const key of round) {
        left -= key[0].length;
        hear(copyOf(key));
      }
    return {};
  });
}
