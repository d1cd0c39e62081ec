/** A physical key and its modifiers, such as `Shift+KeyB`. It is the same in every keyboard layout. */
export type Chord = string;

type Key = Pick<KeyboardEvent, 'code' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey'>;

const SYMBOLS: Readonly<Record<string, string>> = {
  Backquote: '`',
  Minus: '-',
  Equal: '=',
  BracketLeft: '[',
  BracketRight: ']',
  Backslash: '\\',
  Semicolon: ';',
  Quote: "'",
  Comma: ',',
  Period: '.',
  Slash: '/',
};

/** Keys that move the focus or press a control are left out, as are the browser's Control and Command chords. */
const BINDABLE = new RegExp(
  `^(Alt\\+)?(Shift\\+)?(Key[A-Z]|Digit\\d|F[246-9]|Numpad(\\d|Add|Subtract|Multiply|Divide)|${Object.keys(SYMBOLS).join('|')})$`,
);

export function chordOf({ code, ctrlKey, metaKey, altKey, shiftKey }: Key): Chord {
  return [ctrlKey && 'Ctrl', metaKey && 'Meta', altKey && 'Alt', shiftKey && 'Shift', code]
    .filter(Boolean)
    .join('+');
}

/** Space is hit too easily to be given anything but its usual job. */
export function isBindable(chord: unknown, id: string): chord is Chord {
  return typeof chord === 'string' && (BINDABLE.test(chord) || (chord === 'Space' && id === 'play'));
}

/** As printed on a US keyboard. */
export function nameOf(chord: Chord): string {
  if (chord === 'Shift+Slash') return '?';
  return chord
    .split('+')
    .map((part) => SYMBOLS[part] ?? part.replace(/^(Key|Digit)/, '').replace('Numpad', 'Num '))
    .join('+');
}
