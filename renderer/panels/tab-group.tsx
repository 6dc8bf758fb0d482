import type { ReactElement, ReactNode } from 'react';

interface Props {
  title: string;
  /** A button that goes under the title. */
  action?: ReactNode;
  children: ReactNode;
}

/** Controls that belong together within a tab. */
export function TabGroup({ title, action, children }: Props): ReactElement {
  return (
    <section className="tab-group" aria-label={title}>
      <div className="tab-group-title">
        <h2>{title}</h2>
        {action}
      </div>
      {children}
    </section>
  );
}
