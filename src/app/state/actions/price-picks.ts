import { Injectable } from '@angular/core';
import { Subject } from 'rxjs';

export interface PricePick {
  readonly market: string;
  readonly price: string;
}

/** Carries a clicked price to that market's tickets, wherever their panels are. */
@Injectable({ providedIn: 'root' })
export class PricePicks {
  private readonly picks = new Subject<PricePick>();

  readonly picked = this.picks.asObservable();

  pick(pick: PricePick): void {
    this.picks.next(pick);
  }
}
