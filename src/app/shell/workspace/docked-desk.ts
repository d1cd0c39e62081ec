import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { Placeholder } from '../../shared/widgets/placeholder';
import { type LayoutArea, groupsOf, withTabs } from './area';
import { Dock } from './dock';
import { estimateFrames, type PanelFrame } from './panel-frame';
import { reconcile, withChange } from './layout';
import { Layouts } from './layouts';
import { PanelHost, type SettingChange } from './panel-host';
import { PanelOptions } from './panel-options';
import { StartUp } from './start-up';

const TAKES_ESCAPE = 'dialog, select, input:not([type=radio], [type=checkbox])';

/** The layout in use, on a wide screen. */
@Component({
  selector: 'tb-docked-desk',
  imports: [Dock, PanelHost, PanelOptions, Placeholder],
  templateUrl: './docked-desk.html',
  styleUrl: './docked-desk.css',
  host: { '(window:keydown.escape)': 'onEscape($event)' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DockedDesk {
  readonly market = input.required<Market>();

  protected readonly layouts = inject(Layouts);
  protected readonly startUp = inject(StartUp);

  protected readonly maximisedId = this.layouts.maximisedId;
  protected readonly shown = this.layouts.shown;

  protected readonly measured = signal<ReadonlyMap<string, PanelFrame> | undefined>(undefined);
  protected readonly estimated = computed(
    () => new Map([...estimateFrames(this.layouts.root()), ...estimateFrames(this.shown())]),
  );
  protected readonly fronts = computed(() => new Set(groupsOf(this.shown()).map(({ front }) => front)));
  protected readonly slots = computed(() =>
    this.layouts.panels().map((panel) => ({ panel, key: `${this.layouts.timesOpened()}/${panel.id}` })),
  );
  /** A pinned panel's tab names its market in full, as two venues may share a symbol. */
  protected readonly titles = computed(() => {
    const tabs = groupsOf(this.shown()).flatMap(({ tabs }) => tabs);
    const panels = this.layouts.panels().filter(({ id }) => tabs.includes(id));
    return new Map(panels.map(({ id, name, pin }) => [id, pin ? `${name} · ${pin}` : name]));
  });

  /** The id of the panel whose options are open. */
  protected readonly optionsId = signal<string | undefined>(undefined);
  protected readonly optionsPanel = computed(() =>
    this.layouts.panels().find(({ id }) => id === this.optionsId()),
  );

  protected arrange(shown: LayoutArea): void {
    const id = this.maximisedId();
    const [group = { tabs: [], front: '' }] = groupsOf(shown);
    const root = id ? withTabs(this.layouts.root(), id, group) : shown;
    this.layouts.edit((layout) => reconcile({ ...layout, root }));
    if (id && group.front) this.maximise(group.front);
  }

  protected toggleMaximised(id: string): void {
    this.maximise(this.maximisedId() ? undefined : id);
  }

  protected maximise(id: string | undefined): void {
    this.maximisedId.set(id);
    if (id) this.activate(id);
  }

  /** An Escape that closes a dialog or leaves a field is spent on that. */
  protected onEscape({ target, defaultPrevented }: Event): void {
    const isSpent = defaultPrevented || (target instanceof Element && target.closest(TAKES_ESCAPE));
    if (!isSpent) this.maximise(undefined);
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
