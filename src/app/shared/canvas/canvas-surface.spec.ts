import { TestBed } from '@angular/core/testing';
import { CanvasSurface } from './canvas-surface';

const frame = () => new Promise(requestAnimationFrame);

describe('CanvasSurface', () => {
  let fixture;
  let painted;

  const give = (name) => {
    fixture.componentRef.setInput('painter', ({ width, height }) =>
      painted.push(`${name} ${width}x${height}`),
    );
    TestBed.tick();
  };
  const until = async (count) => {
    while (painted.length < count) await frame();
  };

  beforeEach(async () => {
    painted = [];
    fixture = TestBed.createComponent(CanvasSurface);
    fixture.nativeElement.style.cssText = 'width: 40px; height: 20px';
    give('first');
    await until(1);
  });

  it('draws only the latest of several requests, and again when resized', async () => {
    give('second');
    give('third');
    await until(2);
    fixture.nativeElement.style.width = '50px';
    await until(3);
    expect(painted).toEqual(['first 40x20', 'third 40x20', 'third 50x20']);
    expect(fixture.nativeElement.querySelector('canvas').width).toBe(Math.round(50 * devicePixelRatio));
  });

  it('draws nothing while hidden, and catches up when shown', async () => {
    fixture.componentRef.setInput('visible', false);
    give('hidden');
    await frame();
    fixture.componentRef.setInput('visible', true);
    give('shown');
    await until(2);
    expect(painted).toEqual(['first 40x20', 'shown 40x20']);
  });

  it('drops a waiting request when destroyed', async () => {
    give('late');
    fixture.destroy();
    await frame();
    expect(painted).toEqual(['first 40x20']);
  });
});
