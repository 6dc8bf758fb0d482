// What the frames tell of the stream and the player. Like `live`, it stays outside React.
import type { Frame } from '../../../ipc/frame.js';
import { bridge } from './bridge.js';

const LOAD_SMOOTHING_SECONDS = 1;

interface LiveStream {
  load: number;
  driftPpm: number;
  /** It is kept while another source plays. */
  filePosition?: Frame['position'];
}

export const liveStream: LiveStream = { load: 0, driftPpm: 0 };

bridge.on('frame', ({ load, seconds, driftPpm, position }) => {
  liveStream.load += (load - liveStream.load) * Math.min(1, seconds / LOAD_SMOOTHING_SECONDS);
  liveStream.driftPpm = driftPpm;
  if (position.cue > 0) liveStream.filePosition = position;
});
