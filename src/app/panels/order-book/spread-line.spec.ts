import { paintCanvas } from '../../shared/canvas/surface';
import { SpreadLine } from './spread-line';

const colors = { text: '#ffffff', textMuted: '#888888' };

describe('SpreadLine', () => {
  let line, words;

  const draw = (width, spread, tickPlaces) => {
    words = [];
    paintCanvas(new OffscreenCanvas(0, 0), { width, height: 28, ratio: 1 }, (surface) =>
      line.draw(surface, 0, { view: { spread }, tickPlaces, colors }),
    );
    return words
      .sort((a, b) => a.left - b.left)
      .map(({ text }) => text)
      .join('|');
  };

  beforeEach(() => {
    line = new SpreadLine();
    spyOn(OffscreenCanvasRenderingContext2D.prototype, 'fillText').and.callFake(function (text, x) {
      const { a, e } = this.getTransform();
      if (text) words.push({ text, left: e + a * x, right: e + a * (x + this.measureText(text).width) });
    });
  });

  it('is written again only when it changes', () => {
    const spread = { mid: '100', width: '0.2', bps: '20.00' };
    expect(draw(400, spread, 2)).toBe('Mid |100|.000|Spread |0.2|0| (20.00 bps)');
    expect(draw(400, { ...spread }, 2)).toBe('');
    expect(draw(400, { ...spread, mid: '100.1' }, 2)).toContain('100.1');
  });

  it('keeps every digit apart and in view, however long the figures', () => {
    const spread = { mid: '0.0000123455', width: '0.000000001', bps: '0.81' };
    expect([320, 280, 250, 190].map((width) => draw(width, spread, 9))).toEqual([
      'Mid |0.0000123455|Spread |0.000000001',
      'Mid |0.0000123455|Spread |0.81| bps',
      '0.0000123455|Spread |0.81| bps',
      'Mid |0.0000123455',
    ]);
    const edges = [0, ...words.flatMap(({ left, right }) => [left, right]), 200].map(Math.round);
    expect(edges).toEqual(edges.toSorted((a, b) => a - b));
  });
});
