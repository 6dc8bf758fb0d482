import { useCallback, useState, type ReactElement } from 'react';
import { DEFAULT_DEVICES, type AudioSettings, type Device } from '../../../ipc/audio.js';
import { devicesInPlay, findDevice, type Side } from '../../../ipc/devices.js';
import { Dialog } from '../../controls/dialog.js';
import { Select } from '../../controls/select.js';
import { bridge } from '../store/bridge.js';
import { usePolling } from '../../store/polling.js';
import { useAppStore } from '../store/store.js';
import {
  blockOptions,
  channelOptions,
  DRIVER_NOTES,
  driverOptions,
  nameOptions,
  rateOptions,
  safetyOptions,
  type Options,
} from './audio-options.js';
import { ClockDrift } from './audio-drift.js';
import { RoundTrip } from './audio-latency.js';
import { InputMeters } from './audio-meters.js';

const RESCAN_MS = 1500;

/** The devices, kept fresh while the dialog is open, so that one plugged in later appears. */
function useDevices(): Device[] {
  const [devices, setDevices] = useState<Device[]>([]);
  const scan = useCallback(() => void bridge.listDevices().then(setDevices), []);
  usePolling(scan, RESCAN_MS);
  return devices;
}

interface SettingProps<K extends keyof AudioSettings> {
  label: string;
  name: K;
  options: Options<AudioSettings[K]>;
  /** The settings that no longer make sense when this one changes. */
  resets?: (next: AudioSettings[K]) => Partial<AudioSettings>;
  disabled?: boolean;
}

function Setting<K extends keyof AudioSettings>({
  label,
  name,
  options,
  resets,
  disabled,
}: SettingProps<K>): ReactElement {
  const value = useAppStore((state) => state.audio[name]);
  return (
    <div className="setting">
      <span className="control-label">{label}</span>
      <Select
        label={label}
        options={options}
        value={value}
        disabled={disabled}
        onChange={(next) => void bridge.setAudio({ ...resets?.(next), [name]: next })}
      />
    </div>
  );
}

function TestTone(): ReactElement {
  const hasOutput = useAppStore((state) => Boolean(state.status.stream?.output));
  return (
    <button
      disabled={!hasOutput}
      title="A soft beep, left and then right, even while muted"
      onClick={() => void bridge.playTestTone()}
    >
      Test tone
    </button>
  );
}

export function AudioDialog(): ReactElement {
  const audio = useAppStore((state) => state.audio);
  const driver =
    useAppStore(({ status }) => (status.fault ? undefined : status.stream?.driver)) ?? audio.driver;
  const hasTwoClocks = useAppStore(({ status }) => status.stream?.hasTwoClocks);
  const devices = useDevices();
  const inPlay = devicesInPlay(audio, devices, ['input', 'output']);
  const [input, output] = [findDevice('input', audio, inPlay), findDevice('output', audio, inPlay)];
  const deviceOptions = (side: Side, found: Device | undefined) =>
    nameOptions(
      inPlay.filter((device) => device[`${side}Channels`] > 0).map((device) => device.name),
      audio[`${side}Device`],
      findDevice(side, { ...audio, ...DEFAULT_DEVICES }, inPlay)?.name,
      found?.name,
    );
  const allowsDirect = (hostApi: string | null) =>
    devicesInPlay({ ...audio, ...DEFAULT_DEVICES, hostApi }, devices, [])[0]?.allowsDirect !== false;
  /** A host API on which the chosen driver does not work takes the standard one. */
  const resetsFor = (hostApi: string | null): Partial<AudioSettings> => ({
    ...DEFAULT_DEVICES,
    ...(audio.driver === 'direct' && !allowsDirect(hostApi) && { driver: 'naudiodon' }),
  });
  const usualHostApi = devicesInPlay({ ...audio, hostApi: null }, devices, ['input', 'output'])[0]?.hostApi;
  const anyInput = () => ({ inputChannels: null, sidechainChannels: null });
  const anyOutput = () => ({ outputChannels: null, envelopeChannel: null });

  return (
    <Dialog title="Audio settings">
      <div className="audio-group">
        <Setting
          label="Input device"
          name="inputDevice"
          options={deviceOptions('input', input)}
          resets={anyInput}
        />
        <div className="audio-row">
          <Setting
            label="Input channels"
            name="inputChannels"
            options={channelOptions(input, 'input', audio.inputChannels, 'The first two')}
          />
          <Setting
            label="Sidechain channels"
            name="sidechainChannels"
            options={channelOptions(input, 'input', audio.sidechainChannels, 'None')}
          />
        </div>
        <InputMeters />
      </div>
      <div className="audio-group">
        <Setting
          label="Output device"
          name="outputDevice"
          options={deviceOptions('output', output)}
          resets={anyOutput}
        />
        <div className="audio-row">
          <Setting
            label="Output channels"
            name="outputChannels"
            options={channelOptions(output, 'output', audio.outputChannels, 'The first two')}
          />
          <TestTone />
        </div>
        {audio.envelopeChannel !== null && (
          <p className="audio-note">
            Channel {audio.envelopeChannel} carries the envelope as control voltage. Changing the device turns
            that off.
          </p>
        )}
      </div>
      <div className="audio-group">
        <Setting
          label="Driver"
          name="driver"
          options={driverOptions(audio.driver, inPlay[0]?.allowsDirect !== false)}
        />
        <p className="audio-note">{DRIVER_NOTES[driver]}</p>
        <div className="audio-row">
          <Setting label="Block size" name="blockFrames" options={blockOptions(audio.blockFrames)} />
          <Setting
            label="Safety buffer"
            name="safetyBlocks"
            options={safetyOptions(audio.safetyBlocks)}
            disabled={driver !== 'direct' && !hasTwoClocks}
          />
        </div>
        <Setting label="Sample rate" name="sampleRate" options={rateOptions(audio.sampleRate)} />
        <Setting
          label="Host API"
          name="hostApi"
          options={nameOptions(
            devices.map((device) => device.hostApi),
            audio.hostApi,
            usualHostApi,
          )}
          resets={resetsFor}
        />
      </div>
      <ClockDrift />
      <RoundTrip />
    </Dialog>
  );
}
