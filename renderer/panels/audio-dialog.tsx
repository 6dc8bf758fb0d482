import { useEffect, useState, type ReactElement } from 'react';
import { DEFAULT_DEVICES, type AudioSettings, type Device } from '../../ipc/audio.js';
import { Dialog } from '../controls/dialog.js';
import { Select } from '../controls/select.js';
import { bridge } from '../store/bridge.js';
import { useStore } from '../store/store.js';
import {
  blockOptions,
  channelOptions,
  DRIVER_OPTIONS,
  nameOptions,
  rateOptions,
  safetyOptions,
  type Options,
} from './audio-options.js';
import { FaultMessage, RoundTrip } from './audio-health.js';
import { DialogNotices } from './messages.js';

const RESCAN_MS = 1500;

/** The devices, kept fresh while the dialog is open, so that one plugged in later appears. */
function useDevices(): Device[] {
  const [devices, setDevices] = useState<Device[]>([]);
  useEffect(() => {
    const scan = () => void bridge.listDevices().then(setDevices);
    const timer = setInterval(scan, RESCAN_MS);
    scan();
    return () => clearInterval(timer);
  }, []);
  return devices;
}

interface SettingProps<K extends keyof AudioSettings> {
  label: string;
  name: K;
  options: Options<AudioSettings[K]>;
  /** The settings that no longer make sense when this one changes. */
  resets?: Partial<AudioSettings>;
  disabled?: boolean;
}

function Setting<K extends keyof AudioSettings>({
  label,
  name,
  options,
  resets,
  disabled,
}: SettingProps<K>): ReactElement {
  const value = useStore((state) => state.audio[name]);
  return (
    <div className="setting">
      <span className="control-label">{label}</span>
      <Select
        label={label}
        options={options}
        value={value}
        disabled={disabled}
        onChange={(next) => void bridge.setAudio({ ...resets, [name]: next })}
      />
    </div>
  );
}

export function AudioDialog(): ReactElement {
  const audio = useStore((state) => state.audio);
  const devices = useDevices();
  const onApi = devices.filter((device) =>
    audio.hostApi === null ? device.isOnDefaultApi : device.hostApi === audio.hostApi,
  );
  const inputs = onApi.filter((device) => device.inputChannels > 0);
  const outputs = onApi.filter((device) => device.outputChannels > 0);
  const input = inputs.find((device) =>
    audio.inputDevice === null ? device.isDefaultInput : device.name === audio.inputDevice,
  );
  const output = outputs.find((device) =>
    audio.outputDevice === null ? device.isDefaultOutput : device.name === audio.outputDevice,
  );
  const names = (list: Device[]) => list.map((device) => device.name);
  const anyInput = { inputChannels: null, sidechainChannels: null };
  const anyOutput = { outputChannels: null };

  return (
    <Dialog title="Audio settings">
      <FaultMessage />
      <DialogNotices />
      <div className="settings">
        <Setting
          label="Input device"
          name="inputDevice"
          options={nameOptions(names(inputs), audio.inputDevice)}
          resets={anyInput}
        />
        <Setting
          label="Input channels"
          name="inputChannels"
          options={channelOptions(input, 'input', audio.inputChannels, 'The first two')}
        />
        <Setting
          label="Output device"
          name="outputDevice"
          options={nameOptions(names(outputs), audio.outputDevice)}
          resets={anyOutput}
        />
        <Setting
          label="Output channels"
          name="outputChannels"
          options={channelOptions(output, 'output', audio.outputChannels, 'The first two')}
        />
        <Setting
          label="Host API"
          name="hostApi"
          options={nameOptions(
            devices.map((device) => device.hostApi),
            audio.hostApi,
          )}
          resets={DEFAULT_DEVICES}
        />
        <Setting
          label="Sidechain channels"
          name="sidechainChannels"
          options={channelOptions(input, 'input', audio.sidechainChannels, 'None')}
        />
        <Setting label="Sample rate" name="sampleRate" options={rateOptions(audio.sampleRate)} />
        <Setting label="Block size" name="blockFrames" options={blockOptions(audio.blockFrames)} />
        <Setting label="Driver" name="driver" options={DRIVER_OPTIONS} />
        <Setting
          label="Safety buffer"
          name="safetyBlocks"
          options={safetyOptions(audio.safetyBlocks)}
          disabled={audio.driver !== 'direct'}
        />
      </div>
      <RoundTrip />
    </Dialog>
  );
}
