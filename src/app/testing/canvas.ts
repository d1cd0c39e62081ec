import { ApplicationRef, createComponent, Injector, inputBinding, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { PANEL_CONTEXT } from '../shared/widgets/panel-context';
import { afterSpec } from './spec-hooks';

/** How far each of red, green and blue may be from a colour's, for the soft edges of a line. */
const COLOR_TOLERANCE = 40;

/** How many pixels in a part of a canvas have the colour of a design token, such as `--buy`. */
export function pixelsOf(canvas, token, { x = 0, y = 0, width = canvas.width, height = canvas.height } = {}) {
  const hex = getComputedStyle(canvas).getPropertyValue(token).trim();
  const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  // Reading a copy leaves the panel's own canvas as it is.
  const copy = new OffscreenCanvas(width, height).getContext('2d');
  copy.drawImage(canvas, -x, -y);
  const { data } = copy.getImageData(0, 0, width, height);
  let count = 0;
  for (let at = 0; at < data.length; at += 4)
    if (wanted.every((level, channel) => Math.abs(data[at + channel] - level) < COLOR_TOLERANCE)) count++;
  return count;
}

/** Starts counting the lines that are drawn. The function it returns gives the count within an element. */
export function countStrokes() {
  const { calls } = spyOn(CanvasRenderingContext2D.prototype, 'stroke').and.callThrough();
  return (element) => calls.all().filter(({ object }) => element.contains(object.canvas)).length;
}

/**
 * Shows one more panel beside the one from `render`. Setting its `visible` to false puts it behind a tab, and
 * the first panel then shows when it would have drawn. It keeps its size, so only `visible` can stop it.
 */
export function renderBeside(component, market) {
  const app = TestBed.inject(ApplicationRef);
  const visible = signal(true);
  const context = { ...TestBed.inject(PANEL_CONTEXT), visible };
  const panel = createComponent(component, {
    environmentInjector: app.injector,
    elementInjector: Injector.create({ providers: [{ provide: PANEL_CONTEXT, useValue: context }] }),
    bindings: [inputBinding('market', () => market)],
  });
  const element = document.body.appendChild(panel.location.nativeElement);
  Object.assign(element.style, { position: 'fixed', top: 0, right: 0, width: '500px', height: '400px' });
  app.attachView(panel.hostView);
  afterSpec(() => element.remove());
  return { element, visible };
}

/** Resolves once what has been asked for so far is on the canvases, which draw a frame after their inputs. */
export async function painted() {
  TestBed.tick();
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
}
