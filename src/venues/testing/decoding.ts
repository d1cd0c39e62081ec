import { Book } from '../../domain/book';

/** One decoder, fed by hand, with the books that a consumer of its events would hold. */
export function decoding(venue, ...symbols) {
  const decoder = venue.createDecoder({});
  for (const symbol of symbols)
    decoder.track({ symbol, base: 'X', quote: 'Y', tickSize: '0.01', lotSize: '0.01' });
  const books = Object.fromEntries(symbols.map((symbol) => [symbol, new Book()]));
  const events = [];
  const failures = [];
  const input = (fields) => {
    const out = decoder.decode({ time: 1, ...fields });
    for (const event of out.events) {
      if (event.kind === 'snapshot') books[event.symbol].load(event);
      if (event.kind === 'delta') books[event.symbol].apply(event);
    }
    events.push(...out.events);
    failures.push(...out.failures.map(({ symbol, check }) => `${symbol} ${check}`));
    return out;
  };
  return {
    decoder,
    events,
    failures,
    input,
    frame: (frame) =>
      input({ kind: 'frame', text: typeof frame === 'string' ? frame : JSON.stringify(frame) }),
    steps: () => events.map((event) => event.status ?? event.kind),
    bids: (symbol = symbols[0]) =>
      books[symbol].bids
        .top()
        .map((level) => level.join(':'))
        .join(' '),
  };
}
