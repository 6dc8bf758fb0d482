import { checkoutApp } from '../../rigs/launch.js';

/** Fetches Electron once, before any test's clock is running. */
export default (): void => void checkoutApp();
