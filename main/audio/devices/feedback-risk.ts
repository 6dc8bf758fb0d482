// PortAudio tells only a device's name, so this goes by the names that systems give to built-in ones.
const BUILT_IN =
  /built.?in|internal|integrated|macbook|imac|realtek|conexant|cirrus|hda intel|hd-audio generic|sof-?hda/i;
const MICROPHONE_ARRAY = /mic(rophone)?.?array|dmic/i;
const NOT_THROUGH_THE_AIR = /head(phone|set)|line.?(in|out)|hdmi|spdif|digital|stereo mix/i;

/** Whether it looks like a computer's own microphone into its own speakers. */
export function risksFeedback(inputName: string, outputName: string): boolean {
  const isBuiltInMicrophone = BUILT_IN.test(inputName) || MICROPHONE_ARRAY.test(inputName);
  return (
    isBuiltInMicrophone &&
    BUILT_IN.test(outputName) &&
    !NOT_THROUGH_THE_AIR.test(`${inputName} ${outputName}`)
  );
}
