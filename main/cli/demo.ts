import type { Command } from 'commander';
import { createPlanes, slicePlanes } from '../../dsp/core/audio.js';
import { demoBeat } from '../../dsp/demo/beat.js';
import { Engine } from '../../dsp/index.js';
import { LevelTally } from '../files/level-summary.js';
import { writeWhole } from '../files/output-file.js';
import { fileTypeOf } from '../files/write/create.js';
import { addParameterFlags, parametersFrom, type ParameterFlags } from './flags.js';
import { describeChange, say } from './terminal.js';

const FORMAT = { sampleRate: 48000, channels: 2 };

export function addDemo(program: Command): void {
  const command = program
    .command('demo')
    .description('render the built-in beat, dry then wet, and print its levels')
    .argument('[OUT.wav]', 'where to write it; without this, only the levels are printed')
    .option('--force', 'replace an existing file');
  addParameterFlags(command).action(demo);
}

async function demo(output: string | undefined, flags: ParameterFlags & { force?: boolean }): Promise<void> {
  const dry = demoBeat(FORMAT.sampleRate);
  const engine = new Engine({ ...FORMAT, parameters: parametersFrom(flags) });
  const padded = createPlanes(FORMAT.channels, dry[0].length + engine.latencyFrames);
  padded.forEach((plane, c) => plane.set(dry[c]));
  engine.process(padded, padded);
  const wet = slicePlanes(padded, engine.latencyFrames);

  if (output !== undefined) {
    const type = fileTypeOf(output);
    await writeWhole(output, { force: flags.force ?? false }, async (sink) => {
      const writer = await type.create(sink, { ...FORMAT, format: type.formatFor(FORMAT) });
      writer.write(dry);
      writer.write(wet);
      writer.finish();
    });
  }
  const [before, after] = [dry, wet].map(
    (planes) => new LevelTally(FORMAT.sampleRate, FORMAT.channels).add(planes).summary,
  );
  say(`${output ?? 'The built-in beat'}, dry then wet: ${describeChange(before, after)}`);
}
