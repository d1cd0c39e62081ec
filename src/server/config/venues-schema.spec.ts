import { venuesSchema } from './venues-schema';

const faultIn = (venues) => venuesSchema.safeParse(venues).error.issues[0].message;

describe("The config file's venues", () => {
  it('are enabled unless it says otherwise, and their URLs lose a final slash', () => {
    const venues = venuesSchema.parse({
      kraken: { restUrl: 'http://127.0.0.1:1/' },
      binance: { enabled: false },
    });
    expect([venues.kraken, venues.binance, venues.coinbase]).toEqual([
      { enabled: true, restUrl: 'http://127.0.0.1:1' },
      { enabled: false },
      { enabled: true },
    ]);
  });

  it('are refused with a wrong URL, depth or name', () => {
    expect(faultIn({ kraken: { socketUrl: 'http://127.0.0.1:1' } })).toMatch(/starts with ws:\/\//);
    expect(faultIn({ kraken: { depth: 50 } })).toMatch(/one of 10, 25, 100, 500, 1000/);
    expect(faultIn({ krakken: {} })).toMatch(/krakken/);
  });
});
