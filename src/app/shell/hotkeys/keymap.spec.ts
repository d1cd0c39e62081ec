import { HOTKEYS } from './hotkey-list';
import { Keymap } from './keymap';

describe('Keymap', () => {
  const KEY = 'tickbook.hotkeys';
  const [buy] = HOTKEYS;
  afterEach(() => localStorage.removeItem(KEY));

  it('gives each hotkey a default of its own', () => {
    const keymap = new Keymap();
    expect(HOTKEYS.map(({ key }) => keymap.hotkeyFor(key))).toEqual([...HOTKEYS]);
  });

  it('refuses keys that the browser or the page needs', () => {
    const keymap = new Keymap();
    for (const chord of ['Ctrl+KeyW', 'Enter', 'F5', 'ArrowUp'])
      expect(keymap.bind(buy, chord)).toMatch(/belongs to/);
    expect(keymap.chordFor(buy)).toBe(buy.key);
  });

  it('never lets what was stored give a key two meanings', () => {
    const value = { buyMarket: 'KeyQ', sellMarket: 'KeyQ', flatten: 7, reverse: 'KeyB', unknown: 'KeyC' };
    localStorage.setItem(KEY, JSON.stringify({ version: 1, value }));
    const keymap = new Keymap();
    const meanings = ['KeyQ', 'Shift+KeyF', 'KeyB', 'KeyC'].map((chord) => keymap.hotkeyFor(chord)?.id);
    expect(meanings).toEqual([undefined, undefined, 'reverse', 'recentre']);
  });
});
