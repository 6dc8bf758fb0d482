import { exposeBridge } from '../expose.js';
import { EDITOR_COMMANDS, EDITOR_EVENTS } from './contract.js';

exposeBridge(EDITOR_COMMANDS, EDITOR_EVENTS);
