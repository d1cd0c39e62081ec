import { ChangeDetectionStrategy, Component, DOCUMENT, inject, input } from '@angular/core';
import { Placeholder } from '../../shared/widgets/placeholder';
import { Shell } from '../../shell/shell';
import { DemoLink } from './demo-link';

/** The ordinary desk with a line that says what it is, or why it has stopped. */
@Component({
  selector: 'tb-demo-page',
  imports: [Placeholder, Shell],
  templateUrl: './demo-page.html',
  styleUrl: './demo-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DemoPage {
  /** From the route. */
  readonly marketId = input<string>();

  protected readonly state = inject(DemoLink).state;
  protected readonly location = inject(DOCUMENT).location;
}
