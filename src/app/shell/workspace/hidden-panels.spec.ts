import { eventually, textOf } from '../../testing/render';
import { afterSpec } from '../../testing/spec-hooks';
import { showDesk, startDeskBackend } from '../testing/show-desk';

const DRAWING = ['clearRect', 'fillRect', 'fillText', 'stroke', 'fill', 'drawImage', 'putImageData'];

/** Gathers the name of each panel that draws on a canvas or changes its elements. */
function watchDrawing() {
  const names = new Set();
  const note = (node) =>
    names.add(node.closest?.('[role=region]')?.ariaLabel ?? (node.isConnected ? '' : 'detached'));
  const { prototype } = CanvasRenderingContext2D;
  for (const method of DRAWING) {
    const draw = prototype[method];
    prototype[method] = function (...values) {
      note(this.canvas);
      return draw.apply(this, values);
    };
    afterSpec(() => (prototype[method] = draw));
  }
  const observer = new MutationObserver((changes) =>
    changes.forEach(({ target }) => note(target.parentElement ?? target)),
  );
  observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
  afterSpec(() => observer.disconnect());
  return names;
}

describe('Hidden and closed panels', () => {
  it('draw nothing while the market moves', async () => {
    const backend = await startDeskBackend();
    const [maker, taker] = [backend.trader('maker'), backend.trader('taker')];
    await maker.place('sell', '1', '100');
    await backend.user.place('buy', '1', '100');
    await maker.place('sell', '1', '140');
    const desk = await showDesk();
    const drawn = watchDrawing();

    let price = 100;
    /** Moves the price, and waits until the tape, which is always in view, shows it. */
    const trade = async () => {
      await maker.place('buy', '2', String(++price));
      await taker.place('sell', '1', String(price));
      await eventually(() => textOf(desk.panel('Trades')).includes(`${price}.00`), true);
    };
    const drawers = async () => {
      await trade();
      drawn.clear();
      for (let count = 0; count < 3; count++) await trade();
      return [...drawn].filter((name) => name && !name.startsWith('Order ticket')).sort();
    };
    const bringToFront = async (name) => {
      (await desk.findTab(name)).focus();
      await desk.user.keyboard('{Enter}');
      await eventually(() => desk.inFront().includes(name), true);
    };

    for (const name of ['Heatmap', 'Depth', 'Footprint', 'History', 'Results', 'Orders'])
      await bringToFront(name);
    await desk.addPanel('Watchlist', 'As a tab with', 'Chart');
    await desk.findPanel('Watchlist 2');
    await bringToFront('Chart');
    drawn.clear();
    await trade();
    await eventually(
      () => [...drawn],
      jasmine.arrayContaining(['Chart', 'Ladder', 'Order book', 'Positions']),
    );

    for (const name of ['Chart', 'Ladder', 'Order book', 'Orders', 'Positions'])
      await desk.addPanel('Order ticket', 'As a tab with', name);
    expect(await drawers()).toEqual(['Trades']);

    for (const name of ['Heatmap', 'Depth', 'Footprint', 'Chart', 'Ladder']) await desk.closePanel(name);
    expect(await drawers()).toEqual(['Trades']);
  });
});
