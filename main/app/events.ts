import type { Events } from '../../ipc/contract.js';
import { sendEvent, type Send } from '../window/ipc.js';

export const send: Send<Events> = sendEvent;
