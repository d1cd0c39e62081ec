import type { Venue } from './decoder';
import { kraken } from './kraken/kraken';

export const VENUES: readonly Venue[] = [kraken];

export function findVenue(id: string): Venue | undefined {
  return VENUES.find((venue) => venue.id === id);
}
