import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import type { Market } from '../../../protocol/markets';
import { Dialog } from '../../shared/widgets/dialog';
import { injectIsReplay } from '../../state/market-data/desk-signal';
import { MarketSearch } from '../search/market-search';
import { place, type Split, stretch } from './area';
import { type PanelView, withChange, withoutPanel } from './layout';
import { Layouts } from './layouts';
import { injectPanelOpener } from './open-panel-window';
import { PlacePicker } from './place-picker';

const STEP = 1.15;

/** A panel's view and market, and all that dragging can do to it, for the keyboard. */
@Component({
  selector: 'tb-panel-options',
  imports: [Dialog, MarketSearch, PlacePicker],
  template: `
    <tb-dialog [heading]="'Arrange ' + panel().name" (closed)="closed.emit()">
      <fieldset class="form-group">
        <legend>View</legend>
        <div class="form-row even">
          <button type="button" class="button" (click)="maximiseToggled.emit(); closed.emit()">
            {{ isMaximised() ? 'Restore' : 'Maximise' }}
          </button>
          <button type="button" class="button" [disabled]="isReplay" (click)="openWindow()">
            Open in its own window
          </button>
        </div>
        @if (isReplay) {
          <p class="muted">A replay plays in this window only, so its panels stay here.</p>
        } @else if (isBlocked()) {
          <p class="message danger" role="alert">
            The browser blocked the window. Allow pop-ups for this site, and try again.
          </p>
        }
      </fieldset>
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
  readonly isMaximised = input.required<boolean>();
  readonly maximiseToggled = output();
  readonly closed = output();

  private readonly layouts = inject(Layouts);
  private readonly openPanel = injectPanelOpener();

  protected readonly isReplay = injectIsReplay();
  protected readonly isBlocked = signal(false);
  protected readonly step = STEP;
  protected readonly others = computed(() =>
    this.layouts.panels().filter(({ id }) => id !== this.panel().id),
  );

  protected openWindow(): void {
    if (this.openPanel(this.panel(), this.pageMarket().id)) this.closed.emit();
    else this.isBlocked.set(true);
  }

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
