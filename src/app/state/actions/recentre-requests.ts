import { Injectable } from '@angular/core';
import { Subject } from 'rxjs';

/** Carries a request to recentre to a market's ladders, wherever their panels are. */
@Injectable({ providedIn: 'root' })
export class RecentreRequests {
  private readonly requests = new Subject<string>();

  /** The id of each market asked for. */
  readonly requested = this.requests.asObservable();

  request(marketId: string): void {
    this.requests.next(marketId);
  }
}
