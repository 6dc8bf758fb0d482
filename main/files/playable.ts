// Getting a file ready for the app's player.
import { blocksOf, withAudio, type JobControl } from './job.js';
import { writeWhole } from './output-file.js';
import { PeakBins } from './thinning.js';
import { fileTypeOf } from './write/create.js';

const OVERVIEW_BINS = 4096;

/** Decodes a compressed file to a WAV, in which the player can seek and loop to the sample, and takes its overview on the way. */
export function unpack(
  { input, output }: { input: string; output: string },
  control: JobControl,
): Promise<{ peaks: Float32Array; warnings: string[] }> {
  const type = fileTypeOf(output);
  return withAudio(input, (reader) =>
    writeWhole(output, { force: true }, async (sink) => {
      const writer = await type.create(sink, { ...reader.info, format: type.formatFor(reader.info) });
      const bins = new PeakBins(OVERVIEW_BINS);
      for await (const block of blocksOf(reader, control)) {
        bins.add(block);
        writer.write(block);
      }
      writer.finish();
      return { peaks: bins.peaks };
    }),
  );
}

export function overview(
  { input }: { input: string },
  control: JobControl,
): Promise<{ peaks: Float32Array }> {
  return withAudio(input, async (reader) => {
    const bins = new PeakBins(OVERVIEW_BINS);
    for await (const block of blocksOf(reader, control)) bins.add(block);
    return { peaks: bins.peaks };
  });
}
