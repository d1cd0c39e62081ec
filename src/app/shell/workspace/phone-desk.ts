import { ChangeDetectionStrategy, Component, computed, input, linkedSignal, signal } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { isRecord } from '../../shared/settings/is-record';
import { storedSignal } from '../../shared/settings/stored-signal';
import { type Tab, Tabs } from '../../shared/widgets/tabs';
import { viewsOf } from './layout';
import { PanelHost, type SettingChange } from './panel-host';
import { PANEL_KINDS } from './panel-kinds';

interface Screen extends Tab<string> {
  /** The kind in the upper part, or the kinds to choose from. */
  readonly upper: readonly [string, ...string[]];
  readonly lower?: string;
}

const TRADE: Screen = { id: 'trade', label: 'Trade', upper: ['book'], lower: 'ticket' };
const SCREENS: readonly Screen[] = [
  TRADE,
  { id: 'ladder', label: 'Ladder', upper: ['ladder'] },
  { id: 'charts', label: 'Charts', upper: ['chart', 'heatmap', 'depth', 'footprint'], lower: 'trades' },
  { id: 'account', label: 'Account', upper: ['orders', 'history', 'results'], lower: 'positions' },
  { id: 'markets', label: 'Markets', upper: ['watchlist', 'diagnostics'] },
];

/** A panel or two at a time, all on the page's market. It leaves the saved layouts alone. */
@Component({
  selector: 'tb-phone-desk',
  imports: [PanelHost, Tabs],
  template: `
    @if (choices().length > 1) {
      <tb-tabs class="choices" aria-label="Panels" [tabs]="choices()" [(selected)]="upper" />
    }
    <div class="stage" [class]="screen().id" [class.pair]="screen().lower">
      @for (panel of panels(); track panel.id) {
        @let lower = panel.kind === screen().lower;
        <tb-panel-host
          [class.lower]="lower"
          [panel]="panel"
          [pageMarket]="market()"
          [visible]="lower || panel.kind === upper()"
          [active]="panel.kind === upper()"
          (settingChanged)="store(panel.kind, $event)"
        />
      }
    </div>
    <tb-tabs class="screens" aria-label="Screens" [tabs]="screens" [(selected)]="screenId" />
  `,
  styleUrl: './phone-desk.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PhoneDesk {
  readonly market = input.required<Market>();

  /** By kind. */
  private readonly settings = storedSignal<Readonly<Record<string, unknown>>>('phonePanels', {
    fallback: {},
    parse: (value) => (isRecord(value) ? value : undefined),
  });

  protected readonly screens = SCREENS;
  protected readonly screenId = signal(TRADE.id);
  protected readonly screen = computed(() => SCREENS.find(({ id }) => id === this.screenId()) ?? TRADE);
  protected readonly upper = linkedSignal(() => this.screen().upper[0]);
  protected readonly choices = computed(() =>
    viewsOf(this.screen().upper.map((kind) => ({ id: kind, kind }))).map(({ id, name }) => ({
      id,
      label: name,
    })),
  );
  protected readonly panels = computed(() =>
    viewsOf(PANEL_KINDS.map(({ kind }) => ({ id: kind, kind, settings: settingsOf(this.settings(), kind) }))),
  );

  protected store(kind: string, { key, value }: SettingChange): void {
    this.settings.update((all) => ({ ...all, [kind]: { ...settingsOf(all, kind), [key]: value } }));
  }
}

function settingsOf(all: Readonly<Record<string, unknown>>, kind: string): Readonly<Record<string, unknown>> {
  const settings = all[kind];
  return isRecord(settings) ? settings : {};
}
