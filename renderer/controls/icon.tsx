import type { ReactElement } from 'react';

const PATHS = {
  play: 'M4.5 3v10l8-5z',
  pause: 'M4 3h2v10H4zM10 3h2v10h-2z',
  rewind: 'M3.5 3v10M12.5 3.5v9L6 8z',
  loop: 'M2.5 8V7a3 3 0 0 1 3-3h8l-2-2M13.5 8v1a3 3 0 0 1-3 3h-8l2 2',
  open: 'M2 4v9h12V5.5H8L6.5 3.5H2z',
  close: 'M4 4l8 8M12 4l-8 8',
  muted: 'M2 6v4h2.5L8 13V3L4.5 6zM11 6l4 4M15 6l-4 4',
  sound: 'M2 6v4h2.5L8 13V3L4.5 6zM10.5 6a3 3 0 0 1 0 4M12.5 4a6 6 0 0 1 0 8',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactElement {
  return (
    <svg className={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden>
      <path d={PATHS[name]} />
    </svg>
  );
}

interface Props {
  icon: IconName;
  label: string;
  hint?: string;
  onClick: () => unknown;
  disabled?: boolean;
  pressed?: boolean;
}

export function IconButton({ icon, label, hint = label, onClick, disabled, pressed }: Props): ReactElement {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      aria-pressed={pressed}
      data-hint={hint}
      disabled={disabled}
      onClick={() => onClick()}
    >
      <Icon name={icon} />
    </button>
  );
}
