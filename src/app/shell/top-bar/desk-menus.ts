import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { SettingsDialog } from '../dialogs/settings-dialog';
import { HelpDialog } from '../help/help-dialog';
import { HotkeySheet } from '../hotkeys/hotkey-sheet';
import { injectPanelAddress } from '../workspace/panel-address';
import { injectHasLayout } from '../workspace/workspace';
import { WorkspaceDialog } from '../workspace/workspace-dialog';

/** The top bar's menus. Each is fetched when it is first opened. */
@Component({
  selector: 'tb-desk-menus',
  imports: [HelpDialog, HotkeySheet, SettingsDialog, WorkspaceDialog],
  template: `
    @if (hasLayout()) {
      <button type="button" class="button" aria-haspopup="dialog" (click)="open.set('workspace')">
        Workspace
      </button>
    }
    @if (!panelAddress()) {
      <button type="button" class="button help" aria-haspopup="dialog" (click)="open.set('help')">
        Help
      </button>
    }
    <button
      type="button"
      class="icon-button"
      aria-label="Settings"
      aria-haspopup="dialog"
      title="Settings"
      (click)="open.set('settings')"
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d="M1.5 4.5h7m4 0h2M1.5 11.5h2m4 0h7" />
        <circle cx="10.5" cy="4.5" r="2" />
        <circle cx="5.5" cy="11.5" r="2" />
      </svg>
    </button>

    @if (open() === 'workspace') {
      @defer (on immediate) {
        <tb-workspace-dialog (closed)="open.set(undefined)" />
      }
    } @else if (open() === 'settings') {
      @defer (on immediate) {
        <tb-settings-dialog (closed)="open.set(undefined)" />
      }
    } @else if (open() === 'help') {
      @defer (on immediate) {
        <tb-help-dialog (closed)="open.set(undefined)" (hotkeysWanted)="open.set('hotkeys')" />
      }
    } @else if (open() === 'hotkeys') {
      @defer (on immediate) {
        <tb-hotkey-sheet (closed)="open.set(undefined)" />
      }
    }
  `,
  styles: `
    :host,
    :host > :not(button) {
      display: contents;
    }
    svg {
      width: 16px;
      fill: none;
      stroke: currentColor;
      stroke-linecap: round;
      stroke-width: 1.4;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DeskMenus {
  protected readonly hasLayout = injectHasLayout();
  protected readonly panelAddress = injectPanelAddress();
  protected readonly open = signal<'workspace' | 'settings' | 'help' | 'hotkeys' | undefined>(undefined);
}
