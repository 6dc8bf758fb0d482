// What a plug-in's user may have missed, each with the button that mends it.
import { useState, type ReactElement, type ReactNode } from 'react';
import { needsSidechain } from '../../ipc/preset.js';
import { IconButton } from '../controls/icon.js';
import { Message } from '../controls/message.js';
import { currentPreset } from '../panels/preset-bar.js';
import { bridge, useEditorStore } from './store.js';

/** Once dismissed, it stays away until its cause has gone and come again. */
function Advice({ text, children }: { text: string; children: ReactNode }): ReactElement | null {
  const [isDismissed, setDismissed] = useState(false);
  if (isDismissed) return null;
  return (
    <Message tone="warning" text={text}>
      {children}
      <IconButton icon="close" label="Dismiss" onClick={() => setDismissed(true)} />
    </Message>
  );
}

export function SidechainAdvice(): ReactElement | null {
  const preset = useEditorStore(currentPreset);
  const hasExternalKey = useEditorStore((state) => state.hasExternalKey);
  if (!preset || !needsSidechain(preset) || hasExternalKey) return null;
  return (
    <Advice key={preset.name} text={`“${preset.name}” needs a sidechain, and External key is off.`}>
      <button onClick={() => void bridge.setExternalKey(true)}>Turn on External key</button>
    </Advice>
  );
}

export function LevelAdvice(): ReactElement | null {
  const gapDb = useEditorStore((state) => state.levelGapDb);
  if (gapDb === null) return null;
  const gap = `${Math.abs(gapDb)} dB ${gapDb > 0 ? 'louder' : 'quieter'}`;
  return (
    <Advice
      text={`The input is ${gap} than when auto gain learnt it, so the output may not match it in loudness.`}
    >
      <button onClick={() => void bridge.matchLevel()}>Match again</button>
    </Advice>
  );
}
