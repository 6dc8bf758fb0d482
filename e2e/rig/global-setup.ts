import { checkoutApp } from './launch.js';

/** Fetches Electron once, before any test's clock is running. */
export default (): void => void checkoutApp();
