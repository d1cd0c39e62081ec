import {
  afterNextRender,
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  effect,
  ElementRef,
  inject,
  input,
  output,
  signal,
  untracked,
  ViewEncapsulation,
} from '@angular/core';
import { createDockview, type DockviewApi, type DockviewGroupPanel, type ITabRenderer } from 'dockview-core';
import type { LayoutArea } from './area';
import { fromGrid, toGrid } from './dock-grid';
import type { PanelFrame } from './panel-frame';

/**
 * Dockview's tabs, dividers and drop targets, as a transparent layer over the panels. It holds no panel:
 * it reports where each belongs. So the desk works before this large library has loaded, and a panel that
 * is dragged elsewhere keeps its elements, focus and scroll position.
 */
@Component({
  selector: 'tb-dock',
  template: '',
  styleUrl: './dock.css',
  // Dockview makes the elements, so they carry no attribute to scope styles by.
  encapsulation: ViewEncapsulation.None,
  host: {
    '[class.dragging]': 'dragging()',
    '(click)': 'onTabUsed($event)',
    '(dblclick)': 'onDoubleClick($event)',
    '(keyup)': 'onTabUsed($event)',
    '(window:pointerup)': 'dragging.set(false)',
    '(window:pointercancel)': 'dragging.set(false)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Dock {
  readonly root = input.required<LayoutArea>();
  /** Each tab's label, by panel id. */
  readonly titles = input.required<ReadonlyMap<string, string>>();
  /** While it is true, tabs cannot be dragged. */
  readonly locked = input(false);
  /** The user moved, resized, closed or chose a panel. */
  readonly arranged = output<LayoutArea>();
  readonly activated = output<string>();
  readonly doubleClicked = output<string>();
  readonly measured = output<ReadonlyMap<string, PanelFrame>>();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly dockview = signal<DockviewApi | undefined>(undefined);
  private readonly sizes = new ResizeObserver(() => this.measure());
  /** The arrangement on screen as JSON, to tell a real change from the echo of one. */
  private shown = '';

  protected readonly dragging = signal(false);

  constructor() {
    afterNextRender(() => this.dockview.set(this.create()));
    effect(() => {
      const [dockview, root, titles] = [this.dockview(), this.root(), this.titles()];
      if (dockview) untracked(() => this.draw(dockview, root, titles));
    });
    effect(() => this.dockview()?.updateOptions({ disableDnd: this.locked() }));
    let panels = 0;
    afterRenderEffect(() => {
      if (this.titles().size < panels) this.rescueFocus();
      panels = this.titles().size;
    });
    inject(DestroyRef).onDestroy(() => {
      const dockview = this.dockview();
      this.dockview.set(undefined);
      this.sizes.disconnect();
      dockview?.dispose();
    });
  }

  /** For the keyboard's sake, when the panel that had the focus is gone. */
  private rescueFocus(): void {
    if (document.activeElement === document.body)
      this.host.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
  }

  private create(): DockviewApi {
    const dockview = createDockview(this.host, {
      theme: { name: 'tickbook', className: 'tickbook-dock' },
      createComponent: () => ({ element: document.createElement('div'), init: () => undefined }),
      defaultTabComponent: 'label',
      createTabComponent: ({ id }) => this.createTab(id),
      dndStrategy: 'pointer',
      scrollbars: 'native',
      disableFloatingGroups: true,
      disableTabsOverflowList: true,
      announcements: false,
    });
    // These listeners end with dockview.
    dockview.onDidLayoutChange(() => this.report());
    dockview.onWillDragPanel(() => this.dragging.set(true));
    dockview.onDidAddGroup((group) => {
      // The panel is the landmark. Dockview would make a second one of the same name.
      group.element.setAttribute('role', 'group');
      this.sizes.observe(group.element);
      this.sizes.observe(tabListOf(group));
    });
    dockview.onDidRemoveGroup((group) => {
      this.sizes.unobserve(group.element);
      this.sizes.unobserve(tabListOf(group));
    });
    // It is told before the move is complete.
    dockview.onDidMovePanel(({ panel }) => queueMicrotask(() => this.choose(panel.id)));
    return dockview;
  }

  private createTab(id: string): ITabRenderer {
    const element = document.createElement('span');
    element.dataset['panel'] = id;
    return { element, init: ({ title }) => (element.textContent = title) };
  }

  protected onTabUsed(event: Event): void {
    const id = panelOfTab(event);
    if (id) this.choose(id);
  }

  protected onDoubleClick(event: Event): void {
    const id = panelOfTab(event);
    if (id) this.doubleClicked.emit(id);
  }

  private choose(id: string): void {
    this.report();
    this.activated.emit(id);
  }

  private draw(dockview: DockviewApi, root: LayoutArea, titles: ReadonlyMap<string, string>): void {
    const sameTitles = dockview.panels.every(({ id, title }) => titles.get(id) === title);
    if (sameTitles && outline(root) === this.shown) return;
    const size = { width: this.host.clientWidth, height: this.host.clientHeight };
    const focused = this.host.querySelector('[role=tab]:focus [data-panel]')?.getAttribute('data-panel');
    dockview.layout(size.width, size.height);
    dockview.fromJSON(toGrid(root, titles, size));
    // Every tab is new, so the one that had the focus has lost it.
    if (focused) this.host.querySelector<HTMLElement>(`[role=tab]:has([data-panel="${focused}"])`)?.focus();
    this.shown = outline(fromGrid(dockview.toJSON()));
    this.measure();
  }

  private report(): void {
    const dockview = this.dockview();
    if (!dockview) return;
    const root = fromGrid(dockview.toJSON());
    if (outline(root) === this.shown) return;
    this.shown = outline(root);
    this.arranged.emit(root);
    this.measure();
  }

  private measure(): void {
    const dockview = this.dockview();
    if (!dockview) return;
    const origin = this.host.getBoundingClientRect();
    const frames = dockview.groups.flatMap((group) => {
      const { left, top, width, height } = group.element.getBoundingClientRect();
      const frame: PanelFrame = {
        left: `${left - origin.left}px`,
        top: `${top - origin.top}px`,
        width: `${width}px`,
        height: `${height}px`,
        '--tabs-width': `${tabListOf(group).offsetWidth}px`,
      };
      return group.panels.map(({ id }) => [id, frame] as const);
    });
    this.measured.emit(new Map(frames));
  }
}

/** The id of the panel whose tab an event is on, if that panel is in front. */
function panelOfTab({ target }: Event): string | undefined {
  const tab = target instanceof Element ? target.closest('[role=tab][aria-selected=true]') : null;
  return tab?.querySelector<HTMLElement>('[data-panel]')?.dataset['panel'];
}

function tabListOf({ element }: DockviewGroupPanel): HTMLElement {
  return element.querySelector<HTMLElement>('[role=tablist]') ?? element;
}

/** Equal for arrangements that look the same. */
function outline(root: LayoutArea): string {
  return JSON.stringify(root, (_key, value: unknown) =>
    typeof value === 'number' ? value.toFixed(3) : value,
  );
}
