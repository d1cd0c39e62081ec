import { InjectionToken } from '@angular/core';
import type { Hotkey } from './hotkey-list';

export type PlayerHotkey = Extract<Hotkey, { group: 'replay' }>;

/** Works a replay in the page. A desk on a server has none. */
export interface PlayerKeys {
  /** Returns why it could not, as the end of a sentence. */
  press(id: PlayerHotkey['id']): string | undefined;
}

export const PLAYER_KEYS = new InjectionToken<PlayerKeys>('PLAYER_KEYS');
