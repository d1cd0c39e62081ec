import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DOCUMENT,
  inject,
  output,
  signal,
} from '@angular/core';
import { download } from '../../shared/browser/download';
import { Dialog } from '../../shared/widgets/dialog';
import { freeId, MAX_PANELS, withPanel } from './layout';
import { LayoutError, MAX_LAYOUT_BYTES, MAX_NAME_LENGTH } from './layout-file';
import { LayoutSketch } from './layout-sketch';
import { Layouts } from './layouts';
import { PANEL_KINDS } from './panel-kinds';
import { PlacePicker } from './place-picker';
import { READY_MADE, type ReadyMade } from './ready-made';

/** Adds panels, and manages the named layouts. */
@Component({
  selector: 'tb-workspace-dialog',
  imports: [Dialog, LayoutSketch, PlacePicker],
  templateUrl: './workspace-dialog.html',
  styles: `
    .kinds {
      display: grid;
      grid-template-columns: repeat(4, 1fr);
      gap: 6px;
    }
    .ready-made {
      display: grid;
      grid-template-columns: repeat(3, 1fr);
      gap: 6px;
    }
    .ready-made .button {
      display: grid;
      grid-template-columns: 100%;
      align-content: start;
      gap: 3px;
      height: auto;
      padding: 6px;
      white-space: normal;
    }
    small {
      font-size: var(--text-small);
      font-weight: 400;
    }
    .name {
      flex: 1;
      overflow: hidden;
      text-align: left;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    [aria-current='true'] {
      color: var(--accent);
      font-weight: 600;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class WorkspaceDialog {
  readonly closed = output();

  private readonly document = inject(DOCUMENT);
  protected readonly layouts = inject(Layouts);

  protected readonly kinds = PANEL_KINDS.toSorted((one, other) => one.title.localeCompare(other.title));
  protected readonly readyMade = READY_MADE;
  protected readonly maxNameLength = MAX_NAME_LENGTH;
  protected readonly maxPanels = MAX_PANELS;
  protected readonly full = computed(() => this.layouts.panels().length >= MAX_PANELS);
  protected readonly fault = signal<string | undefined>(undefined);
  /** The layout that a second press deletes. */
  protected readonly toDelete = signal<string | undefined>(undefined);

  protected add(kind: string, { placement, beside }: PlacePicker): void {
    const id = freeId(this.layouts.layout(), kind);
    this.layouts.edit((layout) => withPanel(layout, { id, kind }, placement(), beside()));
    this.layouts.activeId.set(id);
    this.closed.emit();
  }

  protected open(name: string): void {
    this.layouts.open(name);
    this.closed.emit();
  }

  protected openReadyMade(made: ReadyMade): void {
    this.layouts.openReadyMade(made);
    this.closed.emit();
  }

  protected reset(): void {
    this.layouts.reset();
    this.closed.emit();
  }

  protected saveAs(field: HTMLInputElement): void {
    const name = field.value.trim();
    this.fault.set(name === '' ? 'Give the layout a name.' : undefined);
    if (name !== '') this.layouts.saveAs(name);
    field.value = '';
  }

  protected delete(name: string): void {
    const confirmed = this.toDelete() === name;
    if (confirmed) this.layouts.delete(name);
    this.toDelete.set(confirmed ? undefined : name);
  }

  protected export(name: string): void {
    const file = new Blob([this.layouts.export(name)], { type: 'application/json' });
    download(this.document, `${name.replace(/[^\p{L}\p{N}]+/gu, '-')}.tickbook-layout.json`, file);
  }

  protected async import(picker: HTMLInputElement): Promise<void> {
    const file = picker.files?.[0];
    // Or choosing the same file again would be no change.
    picker.value = '';
    if (!file) return;
    try {
      if (file.size > MAX_LAYOUT_BYTES)
        throw new LayoutError(`It is larger than ${MAX_LAYOUT_BYTES / 1000} kB.`);
      this.layouts.import(await file.text());
      this.closed.emit();
    } catch (error: unknown) {
      if (!(error instanceof LayoutError || error instanceof DOMException)) throw error;
      this.fault.set(`${file.name} was not imported. ${error.message}`);
    }
  }
}
