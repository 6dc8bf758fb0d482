import type { ReactElement } from 'react';

const PATHS = {
  previous: 'M10 3.5L5.5 8l4.5 4.5',
  next: 'M6 3.5L10.5 8 6 12.5',
  undo: 'M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  copy: 'M6 6h7.500v7.500H6zM10 3.500v-1H2.500V10h1',
  freeze: 'M8 1.500v13M2.4 4.800l11.2 6.400M2.4 11.200l11.2-6.400M6 2.500l2 2 2-2M6 13.500l2-2 2 2',
  trigger: 'M1.5 13h3V3c1.500 6 4 9 10 10',
  gain: 'M1.5 4h3v8c2-5 4-7.500 10-8',
  fill: 'M2.5 6V2.500H6M10 2.500h3.500V6M13.5 10v3.500H10M6 13.500H2.500V10',
  compact: 'M2 3h12v10H2zM8 8.5h6M8 8.5V13',
  play: 'M4.5 3v10l8-5z',
  pause: 'M4 3h2v10H4zM10 3h2v10h-2z',
  rewind: 'M3.5 3v10M12.5 3.5v9L6 8z',
  loop: 'M2.5 8V7a3 3 0 0 1 3-3h8l-2-2M13.5 8v1a3 3 0 0 1-3 3h-8l2 2',
  open: 'M2 4v9h12V5.5H8L6.5 3.5H2z',
  more: 'M3 7.8v.4M8 7.8v.4M13 7.8v.4',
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
