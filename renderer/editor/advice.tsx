// What a plug-in's user may have missed, each with the button that mends it.
import type { ReactElement } from 'react';
import { needsSidechain } from '../../ipc/preset.js';
import { Advice } from '../controls/advice.js';
import { currentPreset } from '../panels/preset-bar.js';
import { bridge, useEditorStore } from './store.js';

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
