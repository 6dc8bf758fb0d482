import type { ReactElement, ReactNode } from 'react';
import { PresetBar } from './preset-bar.js';

/** The name and the presets, and at the other end the window's own controls. */
export function Header({
  unlistedPresetName,
  children,
}: {
  unlistedPresetName?: string | null;
  children: ReactNode;
}): ReactElement {
  return (
    <header className="header">
      <h1 aria-label="Smolder">
        <svg viewBox="10 10 44 44" aria-hidden>
          <path d="M14 46h5c9 0 10.5-7 13-14s4-14 13-14h5" />
        </svg>
        <span>Smolder</span>
      </h1>
      <PresetBar unlistedName={unlistedPresetName} />
      <div className="spacer" />
      {children}
    </header>
  );
}
