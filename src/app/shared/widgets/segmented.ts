import { ChangeDetectionStrategy, Component, input, model } from '@angular/core';

export interface Segment<Value> {
  readonly value: Value;
  readonly label: string;
  /** A class that colours the segment while it is chosen. */
  readonly tone?: string;
}

let nextGroup = 0;

/** A choice among a few values: native radio buttons, drawn as one control. */
@Component({
  selector: 'tb-segmented',
  template: `
    @for (segment of segments(); track segment.value) {
      @let chosen = segment.value === value();
      <label [class]="chosen ? segment.tone : 'muted'" [class.chosen]="chosen">
        <input type="radio" [name]="group" [checked]="chosen" (change)="value.set(segment.value)" />
        {{ segment.label }}
      </label>
    }
  `,
  styles: `
    :host {
      display: flex;
      height: 30px;
      padding: 2px;
      border-radius: var(--radius-small);
      background: var(--canvas);
    }
    label {
      position: relative;
      display: grid;
      flex: 1;
      place-items: center;
      border-radius: 4px;
      font-weight: 600;
    }
    .chosen {
      background: color-mix(in srgb, currentColor 16%, transparent);
    }
    input {
      position: absolute;
      width: 100%;
      height: 100%;
      border-radius: inherit;
      appearance: none;
      cursor: pointer;
    }
  `,
  host: { role: 'radiogroup' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Segmented<Value> {
  readonly segments = input.required<readonly Segment<Value>[]>();
  readonly value = model.required<Value>();

  protected readonly group = `segmented-${nextGroup++}`;
}
