/** Every hotkey: its stored id, its name, its default key and its heading in the sheet. */
export const HOTKEYS = [
  { id: 'buyMarket', label: 'Buy at market', key: 'Shift+KeyB', group: 'orders' },
  { id: 'sellMarket', label: 'Sell at market', key: 'Shift+KeyS', group: 'orders' },
  { id: 'joinBid', label: 'Join the bid', key: 'KeyB', group: 'orders' },
  { id: 'joinAsk', label: 'Join the ask', key: 'KeyS', group: 'orders' },
  { id: 'reverse', label: 'Reverse', key: 'Shift+KeyR', group: 'orders' },
  { id: 'flatten', label: 'Flatten', key: 'Shift+KeyF', group: 'exits' },
  { id: 'cancelAll', label: 'Cancel all', key: 'Shift+KeyX', group: 'exits' },
  { id: 'arm', label: 'One-click on or off', key: 'Shift+KeyA', group: 'desk' },
  { id: 'recentre', label: 'Recentre the ladder', key: 'KeyC', group: 'desk' },
  { id: 'search', label: 'Search markets', key: 'Slash', group: 'desk' },
  { id: 'sheet', label: 'Show this sheet', key: 'Shift+Slash', group: 'desk' },
  { id: 'size1', label: 'Size preset 1', key: 'Digit1', group: 'sizes' },
  { id: 'size2', label: 'Size preset 2', key: 'Digit2', group: 'sizes' },
  { id: 'size3', label: 'Size preset 3', key: 'Digit3', group: 'sizes' },
  { id: 'size4', label: 'Size preset 4', key: 'Digit4', group: 'sizes' },
  { id: 'size5', label: 'Size preset 5', key: 'Digit5', group: 'sizes' },
  { id: 'size6', label: 'Size preset 6', key: 'Digit6', group: 'sizes' },
  { id: 'play', label: 'Play or pause', key: 'Space', group: 'replay' },
  { id: 'step', label: 'Step to the next event', key: 'Period', group: 'replay' },
  { id: 'jumpBack', label: 'Back 10 seconds', key: 'BracketLeft', group: 'replay' },
  { id: 'jumpOn', label: 'Forward 10 seconds', key: 'BracketRight', group: 'replay' },
  { id: 'leapBack', label: 'Back a minute', key: 'Shift+BracketLeft', group: 'replay' },
  { id: 'leapOn', label: 'Forward a minute', key: 'Shift+BracketRight', group: 'replay' },
  { id: 'slower', label: 'Slower', key: 'Shift+Comma', group: 'replay' },
  { id: 'faster', label: 'Faster', key: 'Shift+Period', group: 'replay' },
] as const;

export type Hotkey = (typeof HOTKEYS)[number];
export type HotkeyId = Hotkey['id'];
