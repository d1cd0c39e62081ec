import { paintCanvas } from '../../shared/canvas/surface';
import { FigureColumn } from './figure-column';
import { Glyphs } from './glyphs';
import { LEVEL_FONT } from './metrics';

const [WIDTH, HEIGHT, RIGHT] = [160, 40, 150];
const [INK, DIM] = ['#ff0000', '#0000ff'];
const figure = (value, zeros, baseline) => ({ value, zeros, baseline, color: INK });

function pixelsOf(ratio, painter) {
  const canvas = new OffscreenCanvas(0, 0);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  paintCanvas(canvas, { width: WIDTH, height: HEIGHT, ratio }, painter);
  return context.getImageData(0, 0, canvas.width, canvas.height);
}

function drawn(
  figures,
  { ratio = 1, room = 140, glyphs = Glyphs.of(LEVEL_FONT, ratio), column = new FigureColumn() },
) {
  return pixelsOf(ratio, (surface) =>
    column.draw(surface, { right: RIGHT, room, zerosColor: DIM, figures }, glyphs),
  );
}

/** The browser's own drawing of each character, a whole number of pixels after the one before. */
function written(figures, ratio) {
  return pixelsOf(ratio, ({ context }) => {
    context.font = LEVEL_FONT;
    for (const { value, zeros, baseline } of figures) {
      let x = RIGHT;
      for (const [at, character] of [...(value + zeros)].map((each, index) => [index, each]).reverse()) {
        x -= Math.round(context.measureText(character).width * ratio) / ratio;
        context.fillStyle = at < value.length ? INK : DIM;
        context.fillText(character, x, baseline);
      }
    }
  });
}

/** A pixel that two neighbours both touch faintly may differ a little. */
const differing = (a, b) =>
  a.data.filter((_, at) => at % 4 !== 3 && Math.abs(lit(a, at) - lit(b, at)) > 64).length;
const lit = ({ data }, at) => (data[at] * data[at | 3]) / 255;

function inkedSpan({ data, width }) {
  const xs = [...data.keys()].filter((at) => at % 4 === 3 && data[at] > 0).map((at) => (at >> 2) % width);
  return [Math.min(...xs), Math.max(...xs)];
}

describe('FigureColumn', () => {
  const figures = [figure('1234567.89', '00', 14), figure('50', '.0000', 34)];

  for (const ratio of [1, 1.5, 2]) {
    it(`draws what the browser would, at ${ratio} device pixels to one`, () => {
      expect(differing(drawn(figures, { ratio }), written(figures, ratio))).toBe(0);
      const oneDigitOff = [figure('1234561.89', '00', 14), figures[1]];
      expect(differing(drawn(figures, { ratio }), written(oneDigitOff, ratio))).toBeGreaterThan(0);
    });
  }

  it('leaves nothing of an earlier, longer figure, and makes room for a later one', () => {
    const column = new FigureColumn();
    for (const each of [[figure('88', '', 14)], figures, [figure('1', '', 14)]]) {
      expect(differing(drawn(each, { column }), written(each, 1))).toBe(0);
    }
  });

  it('narrows a figure that is too long for its room', () => {
    const [left, right] = inkedSpan(drawn([figure('123456789.123456789', '', 14)], { room: 60 }));
    expect(left).toBeCloseTo(RIGHT - 60, -0.7);
    expect(right).toBeCloseTo(RIGHT, -0.7);
  });

  it('writes plain text where the browser garbles what is read from a canvas', () => {
    const { prototype } = OffscreenCanvasRenderingContext2D;
    const garbled = spyOn(prototype, 'getImageData').and.returnValue(new ImageData(4, 4));
    expect(Glyphs.of(LEVEL_FONT, 1)).toBeUndefined();
    garbled.and.callThrough();
    const writing = spyOn(prototype, 'fillText');
    drawn(figures, { glyphs: null });
    expect(writing.calls.allArgs().map(([text]) => text)).toEqual(['1234567.89', '00', '50', '.0000']);
  });
});
