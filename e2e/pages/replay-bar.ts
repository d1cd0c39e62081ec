import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, type Locator, type Page } from '@playwright/test';

export interface NamedFile {
  name: string;
  buffer: Buffer;
}

export function fileAt(path: string): NamedFile {
  return { name: basename(path), buffer: readFileSync(path) };
}

/** A recording played in the page: the ways to open one, and its controls. */
export class ReplayBar {
  readonly region: Locator;
  readonly status: Locator;
  readonly time: Locator;
  readonly slider: Locator;
  readonly speed: Locator;
  readonly question: Locator;

  constructor(readonly page: Page) {
    this.region = page.getByRole('region', { name: 'Replay', exact: true });
    this.status = this.region.getByRole('status');
    this.time = this.region.getByRole('textbox', { name: 'Replay time' });
    this.slider = this.region.getByRole('slider', { name: 'Seek' });
    this.speed = this.region.getByRole('combobox', { name: 'Speed' });
    this.question = page.getByRole('alertdialog');
  }

  async drop(...files: NamedFile[]) {
    const dataTransfer = await this.page.evaluateHandle(
      (encoded) => {
        const transfer = new DataTransfer();
        for (const [name, base64] of encoded)
          transfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], name));
        return transfer;
      },
      files.map(({ name, buffer }) => [name, buffer.toString('base64')]),
    );
    await this.page.dispatchEvent('main', 'dragover', { dataTransfer });
    await expect(this.page.getByText('Drop to play this recording')).toBeVisible();
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
  }

  async pick(...files: NamedFile[]) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.page.getByRole('button', { name: 'Open recording' }).click();
    await (await chooser).setFiles(files.map((file) => ({ ...file, mimeType: 'application/octet-stream' })));
  }

  async pause() {
    await this.region.getByRole('button', { name: 'Pause' }).click({ timeout: 45_000 });
    await expect(this.status).toHaveText('Paused');
  }

  /** Plays on for just over `span` of the recording. It pauses from inside the page, so as not to be late. */
  async playFor(span: number) {
    await this.region.evaluate(
      async (region, [input, span]) => {
        const day = 86_400_000;
        const now = () => Date.parse(`1970-01-01T${input.value}Z`);
        const press = (name) =>
          [...region.querySelectorAll('button')]
            .find((button) => (button.ariaLabel ?? button.textContent).trim() === name)
            .click();
        const start = now();
        press('Play');
        while ((now() - start + day) % day <= span) await new Promise((next) => setTimeout(next));
        press('Pause');
      },
      [await this.time.elementHandle(), span] as const,
    );
    await expect(this.status).toHaveText('Paused');
  }

  async type(time: number) {
    await this.time.fill(clock(time));
    await this.time.press('Enter');
  }

  /** Types a time while paused, and waits until the replay is there. */
  async seek(time: number) {
    await this.type(time);
    await expect(this.time).toHaveValue(clock(time));
    await expect(this.status).not.toHaveText('Seeking…');
  }
}

/** The tests' browser is set to UTC. */
export function clock(time: number) {
  return new Date(time).toISOString().slice(11, 23);
}
