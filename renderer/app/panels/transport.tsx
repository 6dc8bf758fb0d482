import type { ReactElement } from 'react';
import { IconButton } from '../../controls/icon.js';
import { Select } from '../../controls/select.js';
import { formatTime } from '../../displays/format.js';
import { LiveText } from '../../displays/live-text.js';
import { Overview, playheadSeconds } from './overview.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';
import { KeySlot } from './source-details.js';

const EXPORT_LOOPS = [
  ['auto', 'Loop if tagged'],
  ['on', 'As a loop'],
  ['off', 'As a one-shot'],
] as const;

const EXPORT_FORMATS = [
  ['auto', 'Auto bits'],
  ['s16', '16-bit'],
  ['s24', '24-bit'],
  ['f32', '32 float'],
] as const;

export function togglePlaying(): void {
  const { file, source, transport } = useAppStore.getState();
  if (file) void bridge.setPlaying(source !== 'file' || !transport.isPlaying);
}

export function Transport(): ReactElement | null {
  const file = useAppStore((state) => state.file);
  const { isLooping, region } = useAppStore((state) => state.transport);
  const isPlaying = useAppStore((state) => state.source === 'file' && state.transport.isPlaying);
  const isExporting = useAppStore((state) => state.tasks.export !== undefined);
  const exportLoop = useAppStore((state) => state.exportLoop);
  const exportGuard = useAppStore((state) => state.exportGuard);
  const exportFormat = useAppStore((state) => state.exportFormat);
  if (!file) return null;
  const facts = `${file.sampleRate / 1000} kHz, ${['mono', 'stereo'][file.channels - 1] ?? `${file.channels} channels`}`;
  return (
    <section className="transport" aria-label="Transport">
      <IconButton
        icon="rewind"
        label="To the start"
        onClick={() => bridge.seek(isLooping && region ? region.start : 0)}
      />
      <IconButton
        icon={isPlaying ? 'pause' : 'play'}
        label={isPlaying ? 'Pause' : 'Play'}
        hint="Play or pause (Space)."
        onClick={togglePlaying}
      />
      <IconButton
        icon="loop"
        label="Loop"
        hint="Loop the marked region, or else the whole file."
        pressed={isLooping}
        onClick={() => bridge.setLoop({ isLooping: !isLooping, region })}
      />
      <div className="transport-file" data-hint={`${file.name}: ${facts}.`}>
        <b className="ellipsis">{file.name}</b>
        <span>
          <LiveText name="position" read={() => formatTime(playheadSeconds(), 1)} /> /{' '}
          {formatTime(file.seconds, 1)}
        </span>
      </div>
      <Overview file={file} />
      <KeySlot />
      <Select
        label="Render as"
        hint="A loop is exported as if it were already repeating, so that the loop point does not click."
        options={EXPORT_LOOPS}
        value={exportLoop}
        onChange={(choice) => void bridge.setExportLoop(choice)}
      />
      <Select
        label="Export format"
        hint="The bit depth of an export. Auto keeps the file's own, and takes float for a lossy file such as an MP3."
        options={EXPORT_FORMATS}
        value={exportFormat}
        onChange={(choice) => void bridge.setExportFormat(choice)}
      />
      <button
        className="toggle"
        aria-pressed={exportGuard}
        data-hint="Lower the whole export by a fixed gain, if needed, to keep its true peak at or under −0.1 dBTP."
        onClick={() => void bridge.setExportGuard(!exportGuard)}
      >
        Clip guard
      </button>
      <button
        data-hint="Render the whole file, as it sounds now, to WAV, AIFF or FLAC."
        disabled={isExporting}
        onClick={() => void bridge.exportFile('audio')}
      >
        Export…
      </button>
      <button
        data-hint="Write the file's envelope as CSV, JSON, WAV or an SVG plot."
        disabled={isExporting}
        onClick={() => void bridge.exportFile('envelope')}
      >
        Envelope…
      </button>
      <IconButton icon="open" label="Open another file" onClick={() => bridge.openFile({})} />
      <IconButton icon="close" label="Close the file" onClick={() => bridge.closeFile()} />
    </section>
  );
}
