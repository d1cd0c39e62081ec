import type { Notice, Notices } from './notices';

/** Shows a notice unless it is on show already, so that a key pressed ten times says so once. */
export function showOnce(notices: Notices, notice: Notice): void {
  if (!notices.shown().some(({ text }) => text === notice.text)) notices.show(notice);
}
