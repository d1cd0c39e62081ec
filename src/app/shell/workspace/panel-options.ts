import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { Dialog } from '../../shared/widgets/dialog';
import { MarketSearch } from '../search/market-search';
import { place, type Split, stretch } from './area';
import { type PanelView, withChange, withoutPanel } from './layout';
import { Layouts } from './layouts';
import { PlacePicker } from './place-picker';

const STEP = 1.15;

/** A panel's market, and all that dragging can do to it, for the keyboard. */
@Component({
  selector: 'tb-panel-options',
  imports: [Dialog, MarketSearch, PlacePicker],
  template: `
    <tb-dialog [heading]="'Arrange ' + panel().name" (closed)="closed.emit()">
      @if (panel().type.perMarket) {
        <fieldset class="form-group">
          <legend>Market</legend>
          <div class="form-row">
            @if (panel().pin; as pin) {
              <p>Pinned to {{ pin }}</p>
              <button type="button" class="button" (click)="pinTo(undefined)">Link to the page</button>
            } @else {
              <p>Linked to the page’s market</p>
              <button type="button" class="button" (click)="pinTo(pageMarket().id)">
                Pin to {{ pageMarket().symbol }}
              </button>
            }
          </div>
          <tb-market-search class="inline" label="Pin to another market" (chosen)="pinTo($event.id)" />
        </fieldset>
      }
      @if (others().length) {
        <fieldset class="form-group">
          <legend>Position</legend>
          <div class="form-row">
            <tb-place-picker #picker [panels]="others()" />
            <button type="button" class="button" (click)="move(picker)">Move</button>
          </div>
        </fieldset>
        <fieldset class="form-group">
          <legend>Size</legend>
          <div class="form-row even">
            <button type="button" class="button" (click)="resize('row', step)">Wider</button>
            <button type="button" class="button" (click)="resize('row', 1 / step)">Narrower</button>
            <button type="button" class="button" (click)="resize('column', step)">Taller</button>
            <button type="button" class="button" (click)="resize('column', 1 / step)">Shorter</button>
          </div>
        </fieldset>
      }
      <button actions type="button" class="button danger" (click)="close()">Close panel</button>
    </tb-dialog>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PanelOptions {
  readonly panel = input.required<PanelView>();
  readonly pageMarket = input.required<Market>();
  readonly closed = output();

  private readonly layouts = inject(Layouts);

  protected readonly step = STEP;
  protected readonly others = computed(() =>
    this.layouts.panels().filter(({ id }) => id !== this.panel().id),
  );

  protected pinTo(pin: string | undefined): void {
    this.layouts.edit((layout) => withChange(layout, this.panel().id, (panel) => ({ ...panel, pin })));
    this.closed.emit();
  }

  protected move({ placement, beside }: PlacePicker): void {
    this.layouts.edit((layout) => ({
      ...layout,
      root: place(layout.root, this.panel().id, placement(), beside()),
    }));
    this.closed.emit();
  }

  protected resize(direction: Split['direction'], factor: number): void {
    this.layouts.edit((layout) => ({
      ...layout,
      root: stretch(layout.root, this.panel().id, direction, factor),
    }));
  }

  protected close(): void {
    this.layouts.edit((layout) => withoutPanel(layout, this.panel().id));
    this.closed.emit();
  }
}
