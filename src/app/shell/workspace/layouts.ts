import { computed, inject, Injectable, linkedSignal, signal, type Signal, untracked } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { fromEvent } from 'rxjs';
import { injectMediaQuery } from '../../shared/browser/media-query';
import { storedSignal } from '../../shared/settings/stored-signal';
import { injectIsReplay } from '../../state/market-data/desk-signal';
import { Notices } from '../../state/notices/notices';
import { groupsOf, type LayoutArea, sameArea } from './area';
import { type Layout, sameLayout, viewsOf } from './layout';
import { LayoutError, readLayout, writeLayout } from './layout-file';
import { browserStores, copiesOf } from './layout-store';
import { NamedLayouts } from './named-layouts';
import { injectPanelAddress } from './panel-address';
import { COMPACT_SCREEN, DEFAULT_LAYOUT, fitTo, layoutOf, type ReadyMade } from './ready-made';
import { loadWindowLayout, saveWindowLayout, type WindowLayout } from './window-layout';

const DEFAULT_NAME = DEFAULT_LAYOUT.name;
const DEFAULT = layoutOf(DEFAULT_LAYOUT);

/**
 * This window's layout, and the named ones. A change is saved for the window, and under the layout's name
 * too. If another window has changed what that name holds, this one carries on in a numbered copy.
 */
@Injectable()
export class Layouts {
  /** A replay starts from the user's layouts, but works on copies. A panel's own window has no use for them. */
  readonly temporary = injectIsReplay() || injectPanelAddress()() !== undefined;

  private readonly notices = inject(Notices);
  private readonly stores = this.temporary ? copiesOf(browserStores()) : browserStores();
  private readonly named = new NamedLayouts(this.stores.named);
  /** It serves when no window has left a layout, and is all that an older release knows. */
  private readonly lastName = storedSignal('layoutInUse', {
    fallback: DEFAULT_NAME,
    parse: (value) => (typeof value === 'string' ? value : undefined),
  });
  private readonly isCompact = injectMediaQuery(COMPACT_SCREEN);
  private readonly state = signal(opened(DEFAULT_NAME, DEFAULT));
  private readonly ownRoot = computed(() => this.state().layout.root);
  private readonly openings = signal(0);

  readonly name = computed(() => this.state().name);
  readonly root = computed(() => fitTo(this.isCompact() ? 'compact' : 'wide', this.ownRoot()));
  readonly layout = computed((): Layout => ({ ...this.state().layout, root: this.root() }));
  readonly panels = computed(() => viewsOf(this.layout().panels));
  readonly names = computed(() => [...new Set([DEFAULT_NAME, ...this.named.names(), this.name()])].sort());
  /** Whether the name in use holds another window's changes, so that this one's are not saved under it. */
  readonly isApart = computed(
    () => this.named.names().includes(this.name()) && !this.named.holds(this.name(), this.state().base),
  );
  /** Rises when one layout replaces another, whose panels must then start afresh. */
  readonly timesOpened: Signal<number> = this.openings.asReadonly();
  /** What went wrong in opening or saving, as sentences. */
  readonly problem = signal<string | undefined>(undefined);

  /** The id of the active panel. It is always one in front, so keys never act on something unseen. */
  readonly activeId = linkedSignal<string[], string | undefined>({
    source: () => groupsOf(this.root()).map(({ front }) => front),
    computation: (fronts, before) =>
      [before?.value, 'ladder', 'book', fronts[0]].find((id) => id !== undefined && fronts.includes(id)),
  });

  /** A panel of the group that fills the desk. Any other change of arrangement restores the rest. */
  readonly maximisedId = linkedSignal<LayoutArea, string | undefined>({
    source: this.root,
    computation: () => undefined,
  });
  /** The part of the layout that is on screen. The panels of the rest keep their state, as behind a tab. */
  readonly shown = computed((): LayoutArea => {
    const [root, id] = [this.root(), this.maximisedId()];
    const group = groupsOf(root).find(({ tabs }) => id !== undefined && tabs.includes(id));
    return group ? { ...group, share: 1 } : root;
  });

  constructor() {
    const own = loadWindowLayout(this.stores.window) ?? this.fromLastWindow();
    if (own && !(this.named.find(own.name) instanceof LayoutError)) this.show(own);
    else this.open(own?.name ?? this.lastName());

    fromEvent(window, 'focus')
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.remember());
  }

  edit(change: (layout: Layout) => Layout): void {
    untracked(() => {
      const [state, layout] = [this.state(), change(this.layout())];
      const isEdit = !sameLayout(layout, this.layout());
      this.state.set({ ...state, layout, isEdited: state.isEdited || isEdit });
      if (this.named.holds(state.name, state.base)) this.saveNamed();
      else if (isEdit) this.saveApart();
      this.remember();
    });
  }

  /** A damaged layout gives way to the default one under a new name, so that it is never overwritten. */
  open(name: string): void {
    this.leave();
    const found = this.named.find(name);
    if (found instanceof LayoutError) {
      this.show(opened(this.named.freeName('Recovered'), DEFAULT));
      this.problem.set(
        `The layout “${name}” could not be opened. ${found.message} It is kept as it was, and the default layout is shown.`,
      );
    } else if (found || name !== this.name() || name === DEFAULT_NAME)
      this.show(opened(name, found ?? DEFAULT));
  }

  /** It is saved once it is changed. If a layout of its name has been rearranged, it takes another name. */
  openReadyMade(made: ReadyMade): void {
    const found = this.named.find(made.name);
    if (found && !(found instanceof LayoutError) && sameArea(made.wide, fitTo('wide', found.root))) {
      this.open(made.name);
      return;
    }
    this.leave();
    this.show(opened(this.named.freeName(made.name), layoutOf(made)));
  }

  /** Carries on in a copy. A name that is taken gets a number. */
  saveAs(name: string): void {
    this.state.set(opened(this.named.freeName(name), this.state().layout));
    this.saveNamed();
    this.remember();
  }

  /** @throws LayoutError, having changed nothing. */
  import(text: string): void {
    const { name, layout } = readLayout(text);
    this.leave();
    this.show(opened(this.named.freeName(name), layout));
    this.saveNamed();
  }

  /** The one in use as it is shown, and another as it is stored, even if damaged. */
  export(name: string): string {
    if (name === this.name()) return writeLayout({ name, layout: this.layout() });
    return this.named.text(name) ?? writeLayout({ name, layout: DEFAULT });
  }

  reset(): void {
    this.edit(() => DEFAULT);
    this.openings.update((count) => count + 1);
  }

  delete(name: string): void {
    this.named.delete(name);
    if (name !== this.name()) return;
    this.state.update((state) => ({ ...state, isEdited: false }));
    this.open(DEFAULT_NAME);
  }

  /** That window's changes become this one's to keep only if they are saved under no name. */
  private fromLastWindow(): WindowLayout | undefined {
    const last = loadWindowLayout(this.stores.lastWindow);
    return last && this.named.holds(last.name, last.layout) ? opened(last.name, last.layout) : last;
  }

  /** Changes that only this window has would end here, so they get a name of their own. */
  private leave(): void {
    const { name, layout, isEdited } = this.state();
    this.problem.set(undefined);
    if (isEdited && !this.named.holds(name, layout))
      this.store(() => this.named.save({ name: this.named.freeName(name), layout }));
  }

  private show(state: WindowLayout): void {
    // A recording has none of the markets that panels were pinned to.
    const { root, panels } = state.layout;
    const unpinned = { root, panels: panels.map((panel) => ({ ...panel, pin: undefined })) };
    this.state.set(this.temporary ? { ...state, layout: unpinned, isEdited: false } : state);
    this.openings.update((count) => count + 1);
    this.remember();
  }

  /** Saves a change to a layout whose name no longer holds what this window started from. */
  private saveApart(): void {
    const { name, layout } = this.state();
    const target = this.named.placeFor(name, layout);
    const clash = `Another window has changed “${name}”`;
    if (target === undefined) {
      this.problem.set(
        `${clash}, and it has too many copies. To keep this one, use Save as under Workspace.`,
      );
      return;
    }
    this.state.update((state) => ({ ...state, name: target }));
    this.saveNamed();
    if (target !== name)
      this.notices.show({ tone: 'info', text: `${clash}, so this one’s layout is now “${target}”.` });
  }

  private saveNamed(): void {
    this.store(() => {
      this.named.save(this.state());
      this.state.update((state) => ({ ...state, base: state.layout }));
    });
  }

  private remember(): void {
    this.store(() => {
      saveWindowLayout(this.stores.window, this.state());
      saveWindowLayout(this.stores.lastWindow, this.state());
      if (!this.temporary && this.lastName() !== this.name()) this.lastName.set(this.name());
    });
  }

  private store(write: () => void): void {
    try {
      write();
    } catch (error: unknown) {
      if (!(error instanceof DOMException)) throw error;
      this.problem.set(
        'The layout could not be saved, as the browser’s storage is full. Export it to keep it.',
      );
    }
  }
}

function opened(name: string, layout: Layout): WindowLayout {
  return { name, layout, base: layout, isEdited: false };
}
