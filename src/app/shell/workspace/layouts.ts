import { computed, Injectable, linkedSignal, signal, type Signal, untracked } from '@angular/core';
import { storedSignal } from '../../shared/settings/stored-signal';
import { injectIsReplay } from '../../state/market-data/desk-signal';
import { groupsOf } from './area';
import { defaultLayout } from './default-layout';
import { type Layout, viewsOf } from './layout';
import { LayoutError, MAX_NAME_LENGTH, type NamedLayout, readLayout, writeLayout } from './layout-file';
import { browserStore, memoryStore } from './layout-store';

const DEFAULT_NAME = 'Default';

/** The layout in use, which is saved as it changes, and the other saved ones. */
@Injectable()
export class Layouts {
  /** A replay starts from the user's layouts, but works on copies. */
  readonly temporary = injectIsReplay();

  private readonly store = this.temporary ? memoryStore(browserStore()) : browserStore();
  private readonly lastUsed = storedSignal('layoutInUse', {
    fallback: DEFAULT_NAME,
    parse: (value) => (typeof value === 'string' ? value : undefined),
  });
  private readonly state = signal<NamedLayout>({ name: DEFAULT_NAME, layout: defaultLayout() });
  private readonly saved = signal(this.store.names());
  private readonly openings = signal(0);

  readonly name = computed(() => this.state().name);
  readonly layout = computed(() => this.state().layout);
  readonly root = computed(() => this.layout().root);
  readonly panels = computed(() => viewsOf(this.layout().panels));
  readonly names = computed(() => [...new Set([...this.saved(), this.name()])].sort());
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

  constructor() {
    this.open(this.lastUsed());
  }

  edit(change: (layout: Layout) => Layout): void {
    untracked(() => {
      this.state.set({ name: this.name(), layout: change(this.layout()) });
      this.save();
    });
  }

  /** A damaged layout gives way to the default one under a new name, so that it is never overwritten. */
  open(name: string): void {
    const text = this.store.get(name);
    this.problem.set(undefined);
    try {
      this.show(name, text === undefined ? defaultLayout() : readLayout(text).layout);
      this.remember();
    } catch (error: unknown) {
      if (!(error instanceof LayoutError)) throw error;
      this.show(this.freeName('Recovered'), defaultLayout());
      this.problem.set(
        `The layout “${name}” could not be opened. ${error.message} It is kept as it was, and the default layout is shown.`,
      );
    }
  }

  /** Carries on in a copy. A name that is taken gets a number. */
  saveAs(name: string): void {
    this.save();
    this.state.set({ name: this.freeName(name), layout: this.layout() });
    this.save();
  }

  /** @throws LayoutError, having changed nothing. */
  import(text: string): void {
    const { name, layout } = readLayout(text);
    this.show(this.freeName(name), layout);
    this.save();
  }

  /** As it is stored, even if damaged. */
  export(name: string): string {
    return this.store.get(name) ?? writeLayout(this.state());
  }

  reset(): void {
    this.show(this.name(), defaultLayout());
    this.save();
  }

  delete(name: string): void {
    this.store.delete(name);
    this.saved.set(this.store.names());
    if (name === this.name()) this.open(DEFAULT_NAME);
  }

  private show(name: string, layout: Layout): void {
    // A recording has none of the markets that panels were pinned to.
    const panels = this.temporary
      ? layout.panels.map((panel) => ({ ...panel, pin: undefined }))
      : layout.panels;
    this.state.set({ name, layout: { ...layout, panels } });
    this.openings.update((count) => count + 1);
  }

  private save(): void {
    try {
      this.store.set(this.name(), writeLayout(this.state()));
      this.saved.set(this.store.names());
      this.remember();
    } catch (error: unknown) {
      if (!(error instanceof DOMException)) throw error;
      this.problem.set(
        'The layout could not be saved, as the browser’s storage is full. Export it to keep it.',
      );
    }
  }

  private remember(): void {
    if (!this.temporary && this.lastUsed() !== this.name()) this.lastUsed.set(this.name());
  }

  private freeName(wanted: string): string {
    const taken = this.store.names();
    let name = wanted;
    for (let count = 2; taken.includes(name); count++)
      name = `${wanted.slice(0, MAX_NAME_LENGTH - 4)} ${count}`;
    return name;
  }
}
