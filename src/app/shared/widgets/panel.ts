import {
  ChangeDetectionStrategy,
  Component,
  inject,
  InjectionToken,
  input,
  signal,
  type Signal,
} from '@angular/core';

/** Tells a second panel of a kind from the first. */
export const PANEL_SUFFIX = new InjectionToken<Signal<string>>('PANEL_SUFFIX', { factory: () => signal('') });

/**
 * The frame of every panel: a named landmark that fills its host. `[tools]` go beside its title, or on a
 * line of their own where they do not fit. In the dock the title is unseen, and keeps room for the tabs.
 */
@Component({
  selector: 'tb-panel',
  template: `
    <div class="bar">
      <h2>{{ name() }}{{ suffix() }}</h2>
      <div class="tools"><ng-content select="[tools]" /></div>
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
    }
    /* Clipping to round corners makes a browser with no GPU mask every pixel, so the corners are covered. */
    :host::before,
    :host::after {
      content: '';
      position: absolute;
      bottom: 0;
      z-index: 4;
      width: var(--radius);
      height: var(--radius);
      background: radial-gradient(at var(--centre), transparent 67%, var(--canvas) 74%);
      pointer-events: none;
    }
    :host::before {
      --centre: top right;
      left: 0;
    }
    :host::after {
      --centre: top left;
      right: 0;
    }
    .bar {
      display: flex;
      flex: none;
      flex-wrap: wrap;
      box-shadow: inset 0 -1px var(--line);
    }
    h2 {
      width: var(--tabs-width, auto);
      padding-left: var(--pad);
      overflow: hidden;
      font-weight: 600;
      line-height: var(--bar-height);
      white-space: nowrap;
      opacity: var(--title-opacity, 1);
    }
    .tools {
      display: flex;
      flex: 1 1 auto;
      flex-wrap: wrap;
      align-items: center;
      justify-content: flex-end;
      gap: 0 6px;
      min-height: var(--bar-height);
      padding: 0 var(--menu-width, var(--pad)) 0 8px;
    }
    .tools:empty {
      display: none;
    }
  `,
  host: { role: 'region', '[attr.aria-label]': 'name() + suffix()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Panel {
  readonly name = input.required<string>();

  protected readonly suffix = inject(PANEL_SUFFIX);
}
