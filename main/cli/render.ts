import { Option, type Command } from 'commander';
import { renderFile } from '../files/render.js';
import { SAMPLE_FORMATS, type SampleFormat } from '../files/write/writer.js';
import { addParameterFlags, parametersFrom, type ParameterFlags } from './flags.js';
import { describeChange, interruption, say, warn } from './terminal.js';

interface RenderFlags extends ParameterFlags {
  format?: SampleFormat;
  force?: boolean;
}

export function addRender(program: Command): void {
  const command = program
    .command('render')
    .description('process a file, keeping its rate, channels, length and timing')
    .argument('<IN>')
    .argument('<OUT>')
    .addOption(
      new Option('--format <format>', 'the sample format; by default it follows the source').choices(
        SAMPLE_FORMATS,
      ),
    )
    .option('--force', 'replace an existing file');
  addParameterFlags(command).action(async (input: string, output: string, flags: RenderFlags) => {
    const request = {
      input,
      output,
      parameters: parametersFrom(flags),
      format: flags.format,
      force: flags.force ?? false,
    };
    const { before, after, warnings } = await renderFile(request, { signal: interruption() });
    warnings.forEach(warn);
    say(`${output}: ${describeChange(before, after)}`);
  });
}
