import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { within } from '@testing-library/dom';
import { Subject } from 'rxjs';
import { Faults } from '../../backend/faults/faults';
import { PANEL_CONTEXT } from '../../shared/widgets/panel-context';
import { heartbeat, scriptedTransport, setUpDesk, updateFrame } from '../../testing/fake-backend';
import { eventually, render, textOf } from '../../testing/render';
import { afterSpec } from '../../testing/spec-hooks';
import { Diagnostics } from './diagnostics';

describe('The Diagnostics panel', () => {
  let server, visible;

  function show(...providers) {
    [server, visible] = [new Subject(), signal(true)];
    setUpDesk({
      transports: [scriptedTransport('ws', server)],
      providers: [{ provide: PANEL_CONTEXT, useValue: { visible } }, providers],
    });
    return render(Diagnostics);
  }

  const plot = (panel, name) => panel.getByRole('group', { name });
  const figures = (panel, name) =>
    Array.from(plot(panel, name).querySelectorAll('.latest, .peak'), textOf).join(', ');

  function stopTime() {
    jasmine.clock().install().mockDate();
    afterSpec(() => jasmine.clock().uninstall());
  }

  function passSecond(...messages) {
    for (const message of messages) server.next(message);
    jasmine.clock().tick(1000);
    TestBed.tick();
  }

  it('has no figures until a second has passed, and then the latest and the peak', () => {
    stopTime();
    const panel = show();
    expect(figures(panel, 'Messages')).toBe('peak 0, – /s');

    const late = updateFrame('book:a', 1, { bids: [['1', '1']], asks: [['2', '1']] }, { time: -40 });
    passSecond(heartbeat, late, heartbeat);
    expect(figures(panel, 'Messages')).toBe('peak 3, 3 /s');
    expect(figures(panel, 'Book levels')).toBe('peak 2, 2 /s');
    expect(figures(panel, 'Lag')).toBe('peak 40, 40 ms');

    passSecond();
    expect(figures(panel, 'Messages')).toBe('peak 3, 0 /s');
    expect(figures(panel, 'Lag')).toBe('peak 40, – ms');
  });

  it('takes no readings while it is hidden, and starts afresh', () => {
    stopTime();
    const panel = show();
    passSecond(heartbeat);
    visible.set(false);
    TestBed.tick();
    passSecond(heartbeat, heartbeat);
    expect(figures(panel, 'Messages')).toBe('peak 1, 1 /s');
    visible.set(true);
    TestBed.tick();
    expect(figures(panel, 'Messages')).toBe('peak 0, – /s');
  });

  it('draws the newest reading at the right of its plot', async () => {
    stopTime();
    const panel = show();
    passSecond(...Array(8).fill(heartbeat));
    jasmine.clock().uninstall();
    const canvas = plot(panel, 'Messages').querySelector('canvas');
    const isInkedAt = (x) => canvas.getContext('2d').getImageData(x, canvas.height / 2, 1, 1).data[3] > 0;
    await eventually(() => [isInkedAt(3), isInkedAt(canvas.width - 2)], [false, true]);
  });

  it('breaks the connection on request, but only one that is up', async () => {
    const panel = show(Faults);
    const faults = TestBed.inject(Faults);
    const [drop, stall] = [spyOn(faults, 'drop'), spyOn(faults, 'stall')];
    const group = within(panel.getByRole('group', { name: 'Break this tab’s connection' }));
    const disabled = () => group.getAllByRole('button').map((button) => button.disabled);
    const status = () => textOf(group.getByRole('status'));
    expect(disabled()).toEqual([true, true, false]);

    server.next(heartbeat);
    TestBed.tick();
    for (const name of ['Drop connection', 'Stall connection', 'Lose next reply'])
      group.getByRole('button', { name }).click();
    TestBed.tick();
    expect([drop.calls.count(), stall.calls.count()]).toEqual([1, 1]);
    expect(status()).toBe('Place an order: its reply will be lost.');

    server.complete();
    await eventually(status, 'The connection is down. Recovering…');
    expect(disabled()).toEqual([true, true, false]);
  });

  it('has no buttons where there is no connection to break', () => {
    expect(show().queryAllByRole('button')).toEqual([]);
  });
});
