// Feedback risk is guessed from the names that systems give to built-in microphones and speakers.
import type { Device } from '../../../ipc/audio.js';

const BUILT_IN =
  /built.?in|internal|integrated|macbook|imac|realtek|conexant|cirrus|hda intel|hd.audio (generic|controller)|high definition audio|sof-?hda|smart sound|cavs/i;
const MICROPHONE_ARRAY = /mic(rophone)?.?array|dmic|digital mic/i;
const WIRED = /head(phone|set)|line.?(in|out)|hdmi|displayport|s\/?pdif|iec958|digital|stereo mix/i;
/** A laptop's one output may be called "Speakers/Headphones", and its own input "Digital Microphones". */
const ACOUSTIC = /speaker|digital mic/i;

type Named = Pick<Device, 'name' | 'id' | 'isMonitor'>;

/** Whether the input is the output's own monitor, which always feeds back. */
export const isOwnMonitor = (input: Named, output: Named): boolean =>
  input.isMonitor === true && input.id === `${output.id}.monitor`;

/** Whether the input is the output's monitor, or the pair looks like a computer's own microphone into its own speakers. */
export function risksFeedback(input: Named, output: Named): boolean {
  if (input.isMonitor) return isOwnMonitor(input, output);
  const isAcoustic = ({ name }: Named) => ACOUSTIC.test(name) || !WIRED.test(name);
  const isBuiltInMicrophone = BUILT_IN.test(input.name) || MICROPHONE_ARRAY.test(input.name);
  const isBuiltInSpeaker = BUILT_IN.test(output.name) || /speakers? ?[/+] ?headphones/i.test(output.name);
  return isBuiltInMicrophone && isBuiltInSpeaker && isAcoustic(input) && isAcoustic(output);
}
