import { ChangeDetectionStrategy, Component, input } from '@angular/core';

/** The frame of every panel: a named landmark that fills its host, with `[tools]` beside its title. */
@Component({
  selector: 'tb-panel',
  template: `
    <div class="bar">
      <h2>{{ name() }}</h2>
      <ng-content select="[tools]" />
    </div>
    <ng-content />
  `,
  styles: `
    :host {
      position: relative;
      display: flex;
      flex-direction: column;
      height: 100%;
      overflow: hidden;
      container-type: size;
      border-radius: var(--radius);
      background: var(--surface);
    }
    .bar {
      display: flex;
      flex: none;
      align-items: center;
      gap: 8px;
      height: var(--bar-height);
      padding: 0 var(--pad);
      border-bottom: 1px solid var(--line);
    }
    h2 {
      margin-right: auto;
      font-weight: 600;
      white-space: nowrap;
    }
  `,
  host: { role: 'region', '[attr.aria-label]': 'name()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Panel {
  readonly name = input.required<string>();
}
