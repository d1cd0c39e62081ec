import { ChangeDetectionStrategy, Component, inject, output } from '@angular/core';
import { Dialog } from '../../shared/widgets/dialog';
import { Recordings } from '../recordings/recordings';
import { TourProgress } from './tour-progress';

@Component({
  selector: 'tb-help-dialog',
  imports: [Dialog],
  template: `
    <tb-dialog heading="Help" (closed)="closed.emit()">
      <div class="ways">
        <a href="manual/guide.html" target="_blank" (click)="closed.emit()">
          <strong>Trader’s guide</strong>
          <span>A first trade, the panels and a glossary, in a new tab.</span>
        </a>
        <button type="button" aria-haspopup="dialog" (click)="hotkeysWanted.emit()">
          <strong>Hotkeys</strong>
          <span>See the keys, change them or switch them off.</span>
        </button>
        <button type="button" (click)="tour.goTo(1); closed.emit()">
          <strong>Take the tour</strong>
          <span>A few lines above the desk, which you can use all the while.</span>
        </button>
        <button type="button" (click)="recordings.openSample(); closed.emit()">
          <strong>Sample replay</strong>
          <span>Five simulated minutes to pause, rewind and trade, on an account of their own.</span>
        </button>
      </div>
    </tb-dialog>
  `,
  styles: `
    .ways {
      display: grid;
      gap: 6px;
    }
    .ways > * {
      display: grid;
      gap: 2px;
      padding: 10px var(--pad);
      border-radius: var(--radius-small);
      background: var(--raised);
      text-align: left;
    }
    .ways > :hover {
      background: var(--raised-hover);
    }
    strong {
      font-weight: 600;
    }
    span {
      color: var(--text-soft);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class HelpDialog {
  readonly closed = output();
  readonly hotkeysWanted = output();

  protected readonly tour = inject(TourProgress);
  protected readonly recordings = inject(Recordings);
}
