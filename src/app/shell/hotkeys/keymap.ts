import { Injectable } from '@angular/core';
import { storedSignal } from '../../shared/settings/stored-signal';
import { type Chord, isBindable, nameOf } from './chords';
import { type Hotkey, type HotkeyId, HOTKEYS } from './hotkey-list';

/** The user's changes to the defaults. Null is a hotkey that was switched off. */
type Changes = Readonly<Partial<Record<HotkeyId, Chord | null>>>;

/** Which key does what, on this device. No key ever has two meanings. */
@Injectable({ providedIn: 'root' })
export class Keymap {
  private readonly changes = storedSignal<Changes>('hotkeys', {
    fallback: {},
    parse: parseChanges,
  });

  chordFor({ id, key }: Hotkey): Chord | undefined {
    const changes = this.changes();
    if (id in changes) return changes[id] ?? undefined;
    // A default that a later release adds gives way to what the user has chosen.
    return Object.values(changes).includes(key) ? undefined : key;
  }

  hotkeyFor(chord: Chord): Hotkey | undefined {
    return HOTKEYS.find((hotkey) => this.chordFor(hotkey) === chord);
  }

  /** Returns why it could not, as a sentence. */
  bind({ id }: Hotkey, chord: Chord): string | undefined {
    const name = nameOf(chord);
    if (!isBindable(chord, id))
      return `${name} belongs to the browser or the page. Try a letter, digit or symbol.`;
    const holder = this.hotkeyFor(chord);
    if (holder && holder.id !== id) return `${name} is already “${holder.label}”. Change that one first.`;
    this.changes.update((changes) => ({ ...changes, [id]: chord }));
    return undefined;
  }

  unbind({ id }: Hotkey): void {
    this.changes.update((changes) => ({ ...changes, [id]: null }));
  }

  reset(): void {
    this.changes.set({});
  }
}

/** A damaged or doubled entry switches its hotkey off: the default might be a key the user had moved away from. */
function parseChanges(value: unknown): Changes | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const entries = Object.entries(value).filter(([id]) => HOTKEYS.some((hotkey) => hotkey.id === id));
  const isSound = (chord: unknown, id: string): chord is Chord =>
    isBindable(chord, id) && entries.filter(([, other]) => other === chord).length === 1;
  return Object.fromEntries(entries.map(([id, chord]) => [id, isSound(chord, id) ? chord : null]));
}
