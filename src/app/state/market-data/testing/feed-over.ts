import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { Connection } from '../../../backend/transport/connection';
import { PAINT_INTERVALS } from '../paint';

/** A market-data service whose channel is `events`. */
export function feedOver(Service, events, intervals = of(5)) {
  TestBed.configureTestingModule({
    providers: [
      Service,
      { provide: Connection, useValue: { channel: () => events } },
      { provide: PAINT_INTERVALS, useValue: intervals },
    ],
  });
  return TestBed.inject(Service);
}
