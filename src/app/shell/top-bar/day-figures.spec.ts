import { startBackend } from '../../testing/in-page-backend';
import { eventually, render, textOf } from '../../testing/render';
import { daySpan } from '../../state/market-data/day-span';
import { DayFigures } from './day-figures';

describe("The top bar's figures", () => {
  const figures = ({ element }) =>
    Array.from(element.querySelectorAll('dl div'), ({ children }) => Array.from(children, textOf).join(': '));

  it("name the span that has been seen, until the venue's own figures come", async () => {
    const backend = await startBackend();
    const summary = await render(DayFigures, { market: await backend.startVenueMarket() });
    await eventually(() => figures(summary).slice(1, 3), ['<1min change: –', '<1min volume (ABC): 0.0']);

    backend.venue.day({ time: 0, open: '100', high: '1200', low: '80', close: '110', volume: '5000' });
    await eventually(
      () => figures(summary),
      [
        'Last: 110.00',
        '24h change: +10.00%',
        '24h volume (ABC): 5,000.0',
        '24h high: 1,200.00',
        '24h low: 80.00',
      ],
    );
  });

  it('show the high and the low together or not at all, at any width', async () => {
    const backend = await startBackend();
    const { element } = render(DayFigures, { market: await backend.startVenueMarket() });
    element.style.display = 'block';
    const inView = (figure) => figure.getBoundingClientRect().top < element.getBoundingClientRect().top + 16;
    const counts = new Set();
    for (let width = 200; width <= 500; width += 10) {
      element.style.width = `${width}px`;
      counts.add([...element.querySelectorAll('dl div')].slice(-2).filter(inView).length);
    }
    expect([...counts]).toEqual([0, 2]);
  });

  it('never round a span up', () => {
    const label = (minutes) => daySpan({ spanMs: minutes * 60_000, statsSource: 'server' }).label;
    expect([0.9, 12.9, 60, 185, 1439.9, 1440].map(label)).toEqual([
      '<1min',
      '12min',
      '1h',
      '3h 05m',
      '23h 59m',
      '24h',
    ]);
  });
});
