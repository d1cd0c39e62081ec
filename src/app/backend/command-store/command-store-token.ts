import { InjectionToken } from '@angular/core';
import type { CommandStore } from './command-store';

/** Apart from its interface, so that the queue loads without Angular. */
export const COMMAND_STORE = new InjectionToken<CommandStore>('COMMAND_STORE');
