import { ChangeDetectionStrategy, Component, input } from '@angular/core';

/** What stands in for content that is loading, absent or out of reach. */
@Component({
  selector: 'tb-placeholder',
  template: `
    <strong>{{ heading() }}</strong>
    <ng-content />
  `,
  styles: `
    :host {
      display: flex;
      flex: 1;
      flex-direction: column;
      align-items: center;
      justify-content: center;
      gap: 4px;
      padding: var(--pad);
      color: var(--text-muted);
      text-align: center;
      overflow-wrap: anywhere;
    }
    strong {
      color: var(--text-soft);
      font-size: 1.1em;
      font-weight: 500;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Placeholder {
  readonly heading = input.required<string>();
}
