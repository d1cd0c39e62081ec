import { TestBed } from '@angular/core/testing';
import { fireEvent, within } from '@testing-library/dom';
import { eventually, textOf } from '../../../testing/render';

/** A whole second in the browser's time zone, as YYYY-MM-DD HH:MM:SS.000, which is how Swedish writes it. */
export function dateAndClock(time) {
  return `${new Date(time).toLocaleString('sv-SE')}.000`;
}

export function clock(time) {
  return dateAndClock(time).slice(11);
}

/** Reads and works the controls of whichever replay is open in `page`. */
export class ReplayBarDriver {
  constructor(
    private readonly page,
    private readonly user,
  ) {}

  get element() {
    return this.page.querySelector('[role=region][aria-label=Replay]');
  }

  field(label) {
    return within(this.element).getByLabelText(label);
  }

  status() {
    return this.textAt('[role=status]');
  }

  alert() {
    return this.textAt('[role=alert]');
  }

  /** The heading of the question that is being asked, if one is. */
  question() {
    return this.textAt('[role=alertdialog][open] h2');
  }

  press(name, role = 'button') {
    return this.user.click(within(this.element).getByRole(role, { name }));
  }

  choose(label, option) {
    return this.user.selectOptions(this.field(label), option);
  }

  async pause() {
    await eventually(() => this.status(), 'Playing');
    await this.press('Pause');
    await eventually(() => this.status(), 'Paused');
  }

  slideToStart() {
    const slider = this.field('Seek');
    fireEvent.input(slider, { target: { value: 0 } });
    fireEvent.change(slider);
    TestBed.tick();
  }

  async type(time) {
    await this.user.clear(this.field('Replay time'));
    await this.user.paste(clock(time));
    await this.user.keyboard('{Enter}');
  }

  /** Types a time while paused, and waits until the replay is there. */
  async seek(time) {
    await this.type(time);
    await this.reaches(time);
  }

  reaches(time) {
    return eventually(
      () => ({ time: this.field('Replay time').value, seeking: this.status() === 'Seeking…' }),
      { time: clock(time), seeking: false },
    );
  }

  private textAt(selector) {
    const found = this.element?.querySelector(selector);
    return found ? textOf(found) : undefined;
  }
}
