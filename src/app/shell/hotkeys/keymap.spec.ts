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
    for (const chord of ['Ctrl+KeyW', 'Enter', 'Space', 'F5', 'ArrowUp'])
      expect(keymap.bind(buy, chord)).toMatch(/belongs to/);
    expect(keymap.chordFor(buy)).toBe(buy.key);
  });

  it('keeps a saved key that has since become a replay’s default', () => {
    localStorage.setItem(KEY, '{"version":1,"value":{"flatten":"Period","cancelAll":null}}');
    const keymap = new Keymap();
    const meanings = ['Period', 'Shift+KeyF', 'Shift+KeyX', 'Space'].map((key) => keymap.hotkeyFor(key)?.id);
    expect(meanings).toEqual(['flatten', undefined, undefined, 'play']);
  });

  it('gives Space back to Play', () => {
    const play = HOTKEYS.find(({ id }) => id === 'play');
    const keymap = new Keymap();
    expect([keymap.bind(play, 'KeyP'), keymap.bind(play, 'Space')]).toEqual([undefined, undefined]);
    expect(new Keymap().chordFor(play)).toBe('Space');
  });

  it('never lets what was stored give a key two meanings', () => {
    const value = { buyMarket: 'KeyQ', sellMarket: 'KeyQ', flatten: 7, reverse: 'KeyB', unknown: 'KeyC' };
    localStorage.setItem(KEY, JSON.stringify({ version: 1, value }));
    const keymap = new Keymap();
    const meanings = ['KeyQ', 'Shift+KeyF', 'KeyB', 'KeyC'].map((chord) => keymap.hotkeyFor(chord)?.id);
    expect(meanings).toEqual([undefined, undefined, 'reverse', 'recentre']);
  });
});
