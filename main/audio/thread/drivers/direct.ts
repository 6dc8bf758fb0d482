import { INPUT_OVERFLOWED, OUTPUT_UNDERFLOWED } from '../../portaudio/calls.js';
import { readClock } from '../clock.js';
import { Balance } from './balance.js';
import { framesInFlight, type Driver, type DriverSetup, type OpenStream } from './driver.js';
import { UnderrunWatch } from './underrun-watch.js';

/** PortAudio's blocking API, called straight from the audio thread. Its loop allocates nothing. */
export const directDriver: Driver = () => open;

function open(setup: DriverSetup): OpenStream {
  const { portAudio, route, periodFrames } = setup;
  const { input, output, sampleRate, blockFrames, safetyBlocks } = route;
  const { start, abort, close, read, write, readAvailable, writeAvailable } = portAudio.calls;
  const facts = setup.facts.blocking!;
  // PortAudio adds a block to the buffer that it is asked for.
  const bufferFrames = Math.max(
    (safetyBlocks - 1) * blockFrames,
    ((facts.leastBufferMs ?? 0) * sampleRate) / 1000,
  );
  const stream = portAudio.openBlocking(route, bufferFrames);
  const captured = new Float32Array(blockFrames * (input?.openChannels ?? 0));
  const played = new Float32Array(blockFrames * (output?.openChannels ?? 0));
  const now = new Float64Array(1);
  const underruns =
    output && facts.hidesUnderruns
      ? new UnderrunWatch(bufferFrames + blockFrames, blockFrames, sampleRate)
      : undefined;
  let isFirstRead = true;

  function begin(): void {
    isFirstRead = true;
    portAudio.check(start(stream));
    played.fill(0);
    if (!output || !facts.needsPriming) return;
    for (let room = writeAvailable(stream); room > 0; room -= blockFrames)
      write(stream, played, Math.min(room, blockFrames));
  }

  function correct(blocks: number): void {
    // A sound server may hold more than the buffer shows, so the drop goes on for as long as there is any.
    for (
      let n = 0;
      n < blocks || (blocks > 0 && readAvailable(stream) - writeAvailable(stream) >= blockFrames);
      n++
    )
      read(stream, captured, blockFrames);
    for (let n = 0; n > blocks; n--) write(stream, played.fill(0), blockFrames);
  }

  return {
    latencyFrames:
      framesInFlight(portAudio.latencyOf(stream, sampleRate), setup) +
      (facts.unreportedFrames?.(bufferFrames, periodFrames, route) ?? 0),
    countsXruns: facts.reportsXruns,
    run(handler) {
      const balance =
        input && output && facts.losesBalance
          ? new Balance(blockFrames, setup.facts.jitterBlocks)
          : undefined;
      begin();
      while (!handler.isStopping) {
        // The sound waits for the first correction, so that it does not begin with a click.
        const isSounding = balance?.hasSettled !== false;
        let code = input ? read(stream, captured, blockFrames) : 0;
        // PortAudio keeps the input's half of an xrun until the next read, even across a restart. That block is whole.
        if (isFirstRead && code === INPUT_OVERFLOWED) code = 0;
        isFirstRead = false;
        if (code === 0 || (code === INPUT_OVERFLOWED && !facts.restartsAfterXrun)) {
          if (isSounding) handler.process(captured, played);
          if (output) code = write(stream, played, blockFrames) || code;
        }
        if (code === INPUT_OVERFLOWED || code === OUTPUT_UNDERFLOWED) {
          if (isSounding) handler.countXrun();
          // The buffers' fill is now unknown. A restart restores the latency.
          if (facts.restartsAfterXrun) {
            portAudio.check(abort(stream));
            begin();
            balance?.restart();
          }
        } else {
          portAudio.check(code);
          if (underruns) {
            readClock(now, 0);
            if (underruns.add(now, writeAvailable(stream)) && isSounding) handler.countXrun();
          }
        }
        const excessBlocks = balance?.add(readAvailable(stream), writeAvailable(stream)) ?? 0;
        if (excessBlocks !== 0 && isSounding) handler.countXrun();
        correct(excessBlocks);
      }
      close(stream);
    },
  };
}
