import { ChangeDetectionStrategy, Component, input, linkedSignal, signal } from '@angular/core';
import type { PanelPlacement } from './area';
import type { PanelView } from './layout';

const PLACEMENTS: readonly { readonly value: PanelPlacement; readonly label: string }[] = [
  { value: 'tab', label: 'As a tab with' },
  { value: 'left', label: 'Left of' },
  { value: 'right', label: 'Right of' },
  { value: 'above', label: 'Above' },
  { value: 'below', label: 'Below' },
];

/** Says where a panel goes without a drag: "Right of", "Chart". */
@Component({
  selector: 'tb-place-picker',
  template: `
    <select #where aria-label="Place" (change)="pick(where.selectedIndex)">
      @for (choice of placements; track choice.value) {
        <option>{{ choice.label }}</option>
      }
    </select>
    <select #other aria-label="Neighbour" (change)="beside.set(other.value)">
      @for (panel of panels(); track panel.id) {
        <option [value]="panel.id" [selected]="panel.id === beside()">{{ panel.name }}</option>
      }
    </select>
  `,
  styles: `
    :host {
      display: grid;
      flex: 1;
      grid-template-columns: 1fr 1fr;
      gap: 6px;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PlacePicker {
  readonly panels = input.required<readonly PanelView[]>();

  readonly placement = signal<PanelPlacement>('tab');
  readonly beside = linkedSignal<readonly PanelView[], string | undefined>({
    source: this.panels,
    computation: (panels, before) => (panels.find(({ id }) => id === before?.value) ?? panels[0])?.id,
  });

  protected readonly placements = PLACEMENTS;

  protected pick(index: number): void {
    this.placement.set(PLACEMENTS[index]?.value ?? 'tab');
  }
}
