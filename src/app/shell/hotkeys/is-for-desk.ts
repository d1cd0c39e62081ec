const TAKES_TEXT =
  'input:not([type=checkbox], [type=radio], [type=range], [type=button], [type=file]), textarea, select, [role=menu], [role=listbox]';

/** Whether a key press is free to be a hotkey: not typed into something, not handled, and not in a modal. */
export function isForDesk(event: KeyboardEvent): boolean {
  const { target } = event;
  const typing = target instanceof HTMLElement && (target.isContentEditable || target.closest(TAKES_TEXT));
  return !(typing || event.isComposing || event.defaultPrevented || document.querySelector('dialog:modal'));
}
