import { Option, type Command } from 'commander';
import { createPlanes, type Planes } from '../../dsp/core/audio.js';
import { DEMO_IDS, DEMOS, type DemoId } from '../../dsp/demo/index.js';
import { writeWhole } from '../files/output-file.js';
import { renderTakes } from '../files/render/takes.js';
import { fileTypeOf, WRITABLE_EXTENSIONS } from '../files/write/create.js';
import {
  addParameterFlags,
  checkExtension,
  forceOption,
  parametersFrom,
  presetFrom,
  type ParameterFlags,
} from './flags.js';
import { describeChange, say } from './terminal.js';
import { warnOfMissingSwitches, warnUnused } from './unused-flags.js';

const FORMAT = { sampleRate: 48000, channels: 2 };

export function addDemo(program: Command): void {
  const command = program
    .command('demo')
    .description('render the built-in beat, dry then wet, and print its levels')
    .argument('[OUT.wav]', 'where to write it; without this, only the levels are printed')
    .addOption(
      new Option(
        '--signal <name>',
        'the built-in signal to render; by default the one that the preset names, or the beat',
      ).choices(DEMO_IDS),
    )
    .addOption(forceOption());
  addParameterFlags(command).action(demo);
}

async function demo(
  output: string | undefined,
  flags: ParameterFlags & { signal?: DemoId; force?: boolean },
): Promise<void> {
  if (output !== undefined) checkExtension(output, WRITABLE_EXTENSIONS);
  const preset = presetFrom(flags);
  const { label, render } = DEMOS[flags.signal ?? preset?.demo ?? 'beat'];
  const { audio: dry, key } = render(FORMAT.sampleRate);
  const options = { ...FORMAT, parameters: parametersFrom(flags, preset), isLoop: false };
  warnOfMissingSwitches(flags, options.parameters);
  if (flags.force && output === undefined) warnUnused('force', 'an output file');
  const wet = createPlanes(FORMAT.channels, dry[0].length);
  const start = () => {
    let position = 0;
    return Promise.resolve((planes: Planes) => {
      wet.forEach((plane, c) => plane.set(planes[c], position));
      position += planes[0].length;
    });
  };
  const { before, after } = await renderTakes(() => [{ audio: dry, key }], options, {
    canRestart: true,
    start,
  });

  if (output !== undefined) {
    const type = fileTypeOf(output);
    await writeWhole(output, { force: flags.force ?? false }, async (sink) => {
      const writer = await type.create(sink, { ...FORMAT, format: type.formatFor(FORMAT) });
      writer.write(dry);
      writer.write(wet);
      writer.finish();
    });
  }
  say(`${output ?? label}, dry then wet: ${describeChange(before, after)}`);
}
