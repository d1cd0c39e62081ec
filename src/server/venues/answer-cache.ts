import type { Clock } from '../../exchange/ports/clock';
import { VenueError } from './venue-error';

/** Beyond this many answers, the oldest is forgotten. */
const MAX_ANSWERS = 200;

/** Shares one request among all who ask the same thing, and keeps its answer or its failure for a while. */
export class AnswerCache<Answer> {
  private readonly entries = new Map<string, { readonly answer: Promise<Answer>; until: number }>();

  constructor(
    private readonly clock: Clock,
    private readonly keep: { readonly answerMs: number; readonly failureMs: number },
  ) {}

  get(key: string, ask: () => Promise<Answer>): Promise<Answer> {
    const kept = this.entries.get(key);
    if (kept && this.clock.now() < kept.until) return kept.answer;
    const entry = { answer: ask(), until: Infinity };
    entry.answer.then(
      () => (entry.until = this.clock.now() + this.keep.answerMs),
      (error: unknown) => {
        // A longer wait than ours is enforced by the REST client.
        const named = error instanceof VenueError && error.waitMs > 0 ? error.waitMs : Infinity;
        entry.until = this.clock.now() + Math.min(named, this.keep.failureMs);
      },
    );
    this.entries.delete(key);
    this.entries.set(key, entry);
    if (this.entries.size > MAX_ANSWERS) this.entries.delete(this.entries.keys().next().value as string);
    return entry.answer;
  }
}
