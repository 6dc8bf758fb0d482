import type { ReactElement, ReactNode } from 'react';

const SWEEP_DEGREES = 270;

export const degreesAt = (position: number): number => (position - 0.5) * SWEEP_DEGREES;

/** An arc between two places on the knob's travel, in a box from −50 to 50. */
export function arc(from: number, to: number, radius: number): string {
  const point = (position: number) => {
    const angle = (degreesAt(position) * Math.PI) / 180;
    return `${(radius * Math.sin(angle)).toFixed(2)} ${(-radius * Math.cos(angle)).toFixed(2)}`;
  };
  const isLong = Math.abs(to - from) * SWEEP_DEGREES > 180;
  return `M${point(Math.min(from, to))}A${radius} ${radius} 0 ${Number(isLong)} 1 ${point(Math.max(from, to))}`;
}

/** A knob's picture. The value arc grows from `origin`, which is the place of 0 in a range around it. */
export function KnobDial({
  position,
  origin,
  children,
}: {
  position: number;
  origin: number;
  children?: ReactNode;
}): ReactElement {
  return (
    <svg viewBox="-50 -50 100 100" aria-hidden>
      <path className="dial-track" d={arc(0, 1, 38)} />
      <path className="dial-value" d={arc(origin, position, 38)} />
      <circle className="dial-skirt" r="31" />
      <circle className="dial-cap" r="26" />
      <path className="dial-pointer" d="M0 -11V-25" transform={`rotate(${degreesAt(position)})`} />
      {children}
    </svg>
  );
}
