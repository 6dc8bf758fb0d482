import { useEffect } from 'react';
import { useStore } from './store.js';

/** Calls `poll` at once and then at intervals, but not while the window is hidden. A new `poll` restarts it. */
export function usePolling(poll: () => void, intervalMs: number): void {
  const isVisible = useStore((state) => state.isVisible);
  useEffect(() => {
    if (!isVisible) return;
    poll();
    const timer = setInterval(poll, intervalMs);
    return () => clearInterval(timer);
  }, [poll, intervalMs, isVisible]);
}
