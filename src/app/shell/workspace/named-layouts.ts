import { signal, type Signal } from '@angular/core';
import { watchStorage } from '../../shared/settings/watch-storage';
import { type Layout, sameLayout } from './layout';
import { LayoutError, MAX_NAME_LENGTH, type NamedLayout, readLayout, writeLayout } from './layout-file';
import type { LayoutStore } from './layout-store';
import { DEFAULT_LAYOUT, fitTo } from './ready-made';

/** Copies that are made without the user's asking are numbered from 2 to this. */
const LAST_COPY = 9;

/** The layouts that all windows share. A signal that reads them follows every window's changes. */
export class NamedLayouts {
  private readonly saved = signal<readonly string[]>([]);

  /** It changes with every write, of a layout's content too. */
  readonly names: Signal<readonly string[]> = this.saved;

  constructor(private readonly store: LayoutStore) {
    this.refresh();
    watchStorage(() => this.refresh());
  }

  /** As it is stored, even if damaged. */
  text(name: string): string | undefined {
    return this.store.get(name);
  }

  /** Undefined if there is none of that name, and the error if it cannot be read. */
  find(name: string): Layout | LayoutError | undefined {
    const text = this.text(name);
    try {
      return text === undefined ? undefined : readLayout(text).layout;
    } catch (error: unknown) {
      if (error instanceof LayoutError) return error;
      throw error;
    }
  }

  /** Whether this is what a name holds, on whatever size of screen it was saved. */
  holds(name: string, layout: Layout): boolean {
    const found = this.find(name);
    const widened = ({ root, panels }: Layout): Layout => ({ root: fitTo('wide', root), panels });
    return (
      found !== undefined && !(found instanceof LayoutError) && sameLayout(widened(found), widened(layout))
    );
  }

  /** @throws if there is no room. */
  save(layout: NamedLayout): void {
    this.store.set(layout.name, writeLayout(layout));
    this.refresh();
  }

  delete(name: string): void {
    this.store.delete(name);
    this.refresh();
  }

  /** The name, with a number if it is taken. */
  freeName(wanted: string): string {
    const taken = [DEFAULT_LAYOUT.name, ...this.store.names()];
    let name = wanted;
    for (let count = 2; taken.includes(name); count++) name = numbered(wanted, count);
    return name;
  }

  /** Where a layout replaces no other: under its name or a numbered copy's. Undefined if all are taken. */
  placeFor(name: string, layout: Layout): string | undefined {
    const taken = this.store.names();
    if (!taken.includes(name)) return name;
    const original =
      [DEFAULT_LAYOUT.name, ...taken].find((each) => each === name.replace(/ \d$/, '')) ?? name;
    const copies = Array.from({ length: LAST_COPY - 1 }, (_, index) => numbered(original, index + 2));
    return (
      [name, ...copies].find((each) => this.holds(each, layout)) ??
      copies.find((each) => !taken.includes(each))
    );
  }

  private refresh(): void {
    this.saved.set(this.store.names());
  }
}

function numbered(name: string, count: number): string {
  return `${name.slice(0, MAX_NAME_LENGTH - 4)} ${count}`;
}
