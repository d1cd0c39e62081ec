import { Component, signal } from '@angular/core';
import { eventually, render } from '../../testing/render';
import { FitColumns } from './fit-columns';

@Component({
  imports: [FitColumns],
  template: `
    <div class="scroll-area" [style.width.px]="room()">
      <table class="data-table" [tbFitColumns]="['b', 'c']">
        <thead>
          <tr>
            <th>A</th>
            <th data-column="b">B</th>
            <th data-column="c">C</th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <td><div [style.width.px]="first()"></div></td>
            <td><div style="width: 100px"></div></td>
            <td><div style="width: 100px"></div></td>
          </tr>
        </tbody>
      </table>
    </div>
  `,
})
class Host {
  room = signal(400);
  first = signal(100);
}

describe('FitColumns', () => {
  let host;
  let element;
  const shown = () =>
    Array.from(element.querySelectorAll('th'), (th) => (th.offsetWidth ? th.textContent : '')).join('');
  const widths = () =>
    Array.from(element.querySelectorAll('td'), (td) => Math.round(td.getBoundingClientRect().width));

  beforeEach(async () => {
    const fixture = render(Host, {}, { width: 600 }).fixture;
    host = fixture.componentInstance;
    element = fixture.nativeElement;
    await eventually(() => element.querySelector('th').style.width !== '', true);
  });

  it('gives up whole columns in order, and takes them back', async () => {
    expect(shown()).toBe('ABC');
    for (const [room, columns] of [
      [300, 'AC'],
      [200, 'A'],
      [400, 'ABC'],
    ]) {
      host.room.set(room);
      await eventually(shown, columns);
    }
  });

  it('makes room for a figure that grows', async () => {
    host.first.set(200);
    await eventually(shown, 'AC');
    expect(element.querySelector('table').offsetWidth).toBe(400);
  });

  it('keeps its widths when a figure shrinks', async () => {
    const before = widths();
    host.first.set(40);
    await eventually(() => element.querySelector('td div').offsetWidth, 40);
    expect(widths()).toEqual(before);
  });
});
