import { openRecordings } from '../../venues/recording/open-recordings';
import { sampleLines } from './sample-recording';

const sampleText = () => [...sampleLines()].join('');

describe('The sample recording', () => {
  it('is the same each time', () => {
    expect(sampleText() === sampleText()).toBeTrue();
  });

  it('passes every check, and has five minutes that rise and fall by more than a round trip’s fees', async () => {
    const recording = await openRecordings([{ name: 'sample', bytes: new Blob([sampleText()]).stream() }]);
    const events = [];
    for await (const batch of recording.events()) events.push(...batch);
    expect(recording.report()).toEqual(jasmine.objectContaining({ failureCount: 0, warnings: [] }));
    expect(events.at(-1).time - events[0].time).toBe(300_000);

    const live = events.filter(({ kind, history }) => kind === 'trades' && !history);
    const prices = live.flatMap(({ trades }) => trades.map(({ price }) => Number(price)));
    const bestGain = (series) =>
      Math.max(...series.map((price, at) => price / Math.min(...series.slice(0, at + 1)) - 1));
    expect(prices.length).toBeGreaterThan(1000);
    expect(Math.min(bestGain(prices), bestGain(prices.toReversed()))).toBeGreaterThan(0.003);
  });
});
