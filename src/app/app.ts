import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { RecordingDrop } from './shell/recordings/recording-drop';

@Component({
  selector: 'tb-root',
  imports: [RecordingDrop, RouterOutlet],
  template: '<router-outlet /><tb-recording-drop />',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {}
