import { join } from 'node:path';

/** A built file. Every bundle is in `dist/`, so each finds the others beside itself. */
export const bundlePath = (name: string): string => join(__dirname, name);
