import { ChangeDetectionStrategy, Component, computed, inject, input, linkedSignal } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { viewsOf } from './layout';
import type { PanelAddress } from './panel-address';
import { PanelHost, type SettingChange } from './panel-host';
import { PanelWindowLink } from './panel-window-link';
import { loadWindowSettings, saveWindowSettings } from './panel-window-settings';
import { StartUp } from './start-up';

/** One panel that fills a window, under a line that says whose market it shows. */
@Component({
  selector: 'tb-panel-window',
  imports: [PanelHost],
  providers: [PanelWindowLink],
  template: `
    @if (market(); as market) {
      @for (panel of panels(); track panel.id) {
        <div class="link">
          @if (address().pinned) {
            <p>Pinned to {{ market.id }}</p>
            <button type="button" class="button" (click)="link.togglePinned()">Link to the desk</button>
          } @else if (link.hasDesk() && link.isDeskReplaying()) {
            <p class="warning" role="status">
              Not linked: the desk is playing a recording. This window trades your main account.
            </p>
          } @else if (link.hasDesk()) {
            <p class="muted">Linked to the desk’s market</p>
            <button type="button" class="button" (click)="link.togglePinned()">
              Pin to {{ market.symbol }}
            </button>
          } @else {
            <p class="warning" role="status">Not linked: the desk that opened this window is closed.</p>
          }
        </div>
        <tb-panel-host
          [panel]="panel"
          [pageMarket]="market"
          [visible]="true"
          [active]="true"
          (settingChanged)="store($event)"
        />
      }
    }
  `,
  styles: `
    :host {
      display: grid;
      grid-template: auto minmax(0, 1fr) / 100%;
      gap: var(--gap);
      padding: 0 var(--gap);
    }
    .link {
      display: flex;
      align-items: center;
      justify-content: space-between;
      gap: 8px;
      min-height: var(--control-height);
      padding: 0 var(--gap);
    }
    :host(:empty) {
      display: none;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PanelWindow {
  readonly address = input.required<PanelAddress>();
  /** Absent while it is looked up or not found. The link must outlast that, to hear of the next. */
  readonly market = input.required<Market | null | undefined>();

  protected readonly link = inject(PanelWindowLink);

  private readonly kind = computed(() => this.address().panel);
  private readonly settings = linkedSignal(() => loadWindowSettings(this.kind()));
  protected readonly panels = computed(() =>
    viewsOf([{ id: this.kind(), kind: this.kind(), settings: this.settings() }]),
  );

  constructor() {
    inject(StartUp).passBook();
  }

  protected store({ key, value }: SettingChange): void {
    this.settings.update((settings) => ({ ...settings, [key]: value }));
    saveWindowSettings(this.kind(), this.settings());
  }
}
