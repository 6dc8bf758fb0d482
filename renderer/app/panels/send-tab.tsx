import type { ReactElement } from 'react';
import { LAST_CONTROLLER, MIDI_CHANNELS, MAX_MIDI_VALUE } from '../../../ipc/send.js';
import { useMidiOutputs } from '../midi/midi-out.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';
import { AddressField, SendMenu } from './send-fields.js';

const numbers = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, i) => [from + i, `${from + i}`] as const);

const VALUES = numbers(0, MAX_MIDI_VALUE);
const MIDI_MENUS = [
  ['midiChannel', 'Channel', 'The MIDI channel.', numbers(1, MIDI_CHANNELS)],
  [
    'midiController',
    'CC',
    'The controller (CC) number. MIDI learn ignores this CC while it is being sent.',
    numbers(0, LAST_CONTROLLER),
  ],
  ['midiFrom', 'From', 'The CC value that is sent at silence.', VALUES],
  ['midiTo', 'To', 'The CC value that is sent at full scale.', VALUES],
] as const;

function OscGroup(): ReactElement {
  const isOn = useAppStore((state) => state.send.isOscOn);
  const hasFault = useAppStore((state) => state.hasOscFault);
  return (
    <section className="tab-group send send-osc" aria-label="OSC">
      <div className="tab-group-title">
        <h2>OSC</h2>
        <button
          className="toggle"
          aria-label={hasFault ? 'Failed to send OSC' : 'Send OSC'}
          aria-pressed={isOn && !hasFault}
          data-failed={hasFault}
          data-hint={
            hasFault
              ? 'Nothing is sent until the address works. Click to stop trying.'
              : 'Send the envelope over OSC, for example to lighting or visuals software.'
          }
          onClick={() => void bridge.setSend({ isOscOn: !isOn })}
        >
          {hasFault ? 'Failed' : 'Send'}
        </button>
      </div>
      <AddressField />
    </section>
  );
}

function MidiGroup(): ReactElement {
  const send = useAppStore((state) => state.send);
  const { names } = useMidiOutputs();
  const ports = names.map((name) => [name, name] as const);
  if (send.midiPort !== null && !names.includes(send.midiPort))
    ports.push([send.midiPort, `${send.midiPort} (not connected)`]);
  return (
    <section className="tab-group send send-midi" aria-label="MIDI">
      <h2>MIDI</h2>
      <SendMenu<string | null>
        caption="Port"
        label="MIDI port"
        hint={
          ports.length > 0 ? 'Send the envelope as a MIDI controller (CC).' : 'No MIDI output is connected.'
        }
        options={[[null, 'Off'], ...ports]}
        value={send.midiPort}
        onChange={(midiPort) => void bridge.setSend({ midiPort })}
      />
      {MIDI_MENUS.map(([key, caption, hint, options]) => (
        <SendMenu
          key={key}
          caption={caption}
          label={`MIDI ${caption}`}
          hint={hint}
          options={options}
          value={send[key]}
          onChange={(value) => void bridge.setSend({ [key]: value })}
        />
      ))}
    </section>
  );
}

function VoltageGroup(): ReactElement {
  const { envelopeChannel, outputChannels } = useAppStore((state) => state.audio);
  const count = useAppStore((state) => state.status.stream?.output?.outputChannels ?? 0);
  const spare = numbers(1, count)
    .map(([channel]) => channel)
    .filter((channel) => !(outputChannels ?? [1, 2]).includes(channel));
  if (envelopeChannel !== null && !spare.includes(envelopeChannel)) spare.push(envelopeChannel);
  return (
    <section className="tab-group send send-voltage" aria-label="Control voltage">
      <h2>CV</h2>
      <SendMenu<number | null>
        caption="DC: not for speakers"
        label="Control voltage output. DC: not for speakers"
        hint={
          spare.length > 0
            ? 'Put the envelope on a spare output as control voltage. It is DC, which can damage speakers.'
            : 'Control voltage needs a spare output channel, and none is available.'
        }
        options={[[null, 'Off'], ...spare.map((channel) => [channel, `Output ${channel}`] as const)]}
        value={envelopeChannel}
        onChange={(channel) => void bridge.setAudio({ envelopeChannel: channel })}
      />
    </section>
  );
}

function CsvGroup(): ReactElement {
  const name = useAppStore((state) => state.csvName);
  return (
    <section className="tab-group send send-csv" aria-label="CSV">
      <div className="tab-group-title">
        <h2>CSV</h2>
        <button
          className="toggle"
          aria-label="Write CSV"
          aria-pressed={name !== null}
          data-hint={
            name ? `Writing to ${name}. Click to stop.` : 'Write the envelope to a CSV file as it plays.'
          }
          onClick={() => void bridge.setCsvSending(name === null)}
        >
          Write
        </button>
      </div>
    </section>
  );
}

export function SendTab(): ReactElement {
  return (
    <>
      <OscGroup />
      <MidiGroup />
      <VoltageGroup />
      <CsvGroup />
    </>
  );
}
