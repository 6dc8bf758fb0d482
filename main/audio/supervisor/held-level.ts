import type { SavedLevel } from '../../../dsp/index.js';
import type { AudioSettings, Stream } from '../../../ipc/audio.js';
import type { Source } from '../shared/protocol.js';

/** The level that auto gain has learnt, kept for the next audio host. Another source or input is learnt anew. */
export class HeldLevel {
  saved: SavedLevel | undefined;
  /** Whether `saved` is out of date, because a Match or a new source has not been learnt yet. */
  isStale = false;
  private sourceKey: string | undefined;

  keep(level: SavedLevel): void {
    this.saved = level;
    this.isStale = false;
  }

  /** Remembers the source, and returns whether it differs from the last one. */
  hasSourceChanged(source: Source, stream: Stream | null, { inputChannels }: AudioSettings): boolean {
    const input = stream?.input;
    // An unplugged input does not count as a change.
    if (source.kind === 'input' && !input) return false;
    const sourceKey = JSON.stringify(
      source.kind === 'input'
        ? [input?.id ?? input?.name, inputChannels]
        : source.kind === 'file'
          ? source.files.audio
          : source,
    );
    const isNew = this.sourceKey !== undefined && sourceKey !== this.sourceKey;
    this.sourceKey = sourceKey;
    return isNew;
  }
}
