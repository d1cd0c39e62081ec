import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { Placeholder } from '../../shared/widgets/placeholder';
import { type LayoutArea, groupsOf } from './area';
import { Dock } from './dock';
import { estimateFrames, type PanelFrame } from './panel-frame';
import { reconcile, withChange } from './layout';
import { Layouts } from './layouts';
import { PanelHost, type SettingChange } from './panel-host';
import { PanelOptions } from './panel-options';
import { StartUp } from './start-up';

/** The layout in use, on a wide screen. */
@Component({
  selector: 'tb-docked-desk',
  imports: [Dock, PanelHost, PanelOptions, Placeholder],
  templateUrl: './docked-desk.html',
  styleUrl: './docked-desk.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DockedDesk {
  readonly market = input.required<Market>();

  protected readonly layouts = inject(Layouts);
  protected readonly startUp = inject(StartUp);

  protected readonly measured = signal<ReadonlyMap<string, PanelFrame> | undefined>(undefined);
  protected readonly estimated = computed(() => estimateFrames(this.layouts.root()));
  protected readonly fronts = computed(
    () => new Set(groupsOf(this.layouts.root()).map(({ front }) => front)),
  );
  protected readonly slots = computed(() =>
    this.layouts.panels().map((panel) => ({ panel, key: `${this.layouts.timesOpened()}/${panel.id}` })),
  );
  /** A pinned panel's tab names its market in full, as two venues may share a symbol. */
  protected readonly titles = computed(
    () => new Map(this.layouts.panels().map(({ id, name, pin }) => [id, pin ? `${name} · ${pin}` : name])),
  );

  /** The id of the panel whose options are open. */
  protected readonly optionsId = signal<string | undefined>(undefined);
  protected readonly optionsPanel = computed(() =>
    this.layouts.panels().find(({ id }) => id === this.optionsId()),
  );

  protected arrange(root: LayoutArea): void {
    this.layouts.edit((layout) => reconcile({ ...layout, root }));
  }

  protected activate(id: string): void {
    if (this.fronts().has(id)) this.layouts.activeId.set(id);
  }

  protected store(id: string, { key, value }: SettingChange): void {
    this.layouts.edit((layout) =>
      withChange(layout, id, (panel) => ({ ...panel, settings: { ...panel.settings, [key]: value } })),
    );
  }
}
