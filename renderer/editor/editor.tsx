import type { ReactElement } from 'react';
import { Toggle } from '../controls/choice.js';
import { EffectLayout } from '../panels/effect-layout.js';
import { Header } from '../panels/header.js';
import { Messages } from '../panels/messages.js';
import { StatusBar } from '../panels/status-bar.js';
import { EFFECT_TABS } from '../panels/tabs.js';
import { LevelAdvice, SidechainAdvice } from './advice.js';
import { ResizeGrip } from './resize-grip.js';
import { bridge, useEditorStore } from './store.js';

function EditorHeader(): ReactElement {
  const trackName = useEditorStore((state) => state.trackName);
  const presetName = useEditorStore((state) => state.presetName);
  return (
    <Header unlistedPresetName={presetName}>
      {trackName && (
        <span
          className="track-name ellipsis"
          data-field="track"
          data-hint={`This Smolder is on the track “${trackName}”.`}
        >
          {trackName}
        </span>
      )}
      <Toggle id="bypass" />
    </Header>
  );
}

function ExternalKeySwitch(): ReactElement {
  const isOn = useEditorStore((state) => state.hasExternalKey);
  return (
    <button
      className="toggle external-key"
      aria-pressed={isOn}
      data-hint="External key: The detector follows the sidechain input. Route a track to it in the host."
      onClick={() => void bridge.setExternalKey(!isOn)}
    >
      External key
    </button>
  );
}

export function Editor(): ReactElement {
  const isEmbedded = useEditorStore((state) => state.isEmbedded);
  return (
    <EffectLayout
      header={<EditorHeader />}
      messages={
        <Messages
          advice={
            <>
              <SidechainAdvice />
              <LevelAdvice />
            </>
          }
        />
      }
      detectorTool={<ExternalKeySwitch />}
      tabs={EFFECT_TABS}
      statusBar={<StatusBar />}
    >
      {isEmbedded && <ResizeGrip />}
    </EffectLayout>
  );
}
