import type { BrowserContext } from '@playwright/test';

/** What Chromium itself logs when a request or socket fails. No page can silence these. */
export const NETWORK_ERRORS = /^Failed to load resource: net::|^WebSocket connection to .* failed/;

/** Collects uncaught errors, and errors and warnings on the console, from every page of a test. */
export class ConsoleWatch {
  private readonly messages: string[] = [];
  private readonly allowed: RegExp[] = [];

  watch(context: BrowserContext) {
    context.on('weberror', (error) => this.messages.push(`Uncaught ${error.error().stack}`));
    context.on('console', (message) => {
      if (!['error', 'warning'].includes(message.type())) return;
      this.messages.push(`${message.text()} (${message.location().url})`);
    });
  }

  /** For a test that causes a fault on purpose. */
  allow(pattern: RegExp) {
    this.allowed.push(pattern);
  }

  get unexpected() {
    return this.messages.filter((message) => !this.allowed.some((pattern) => pattern.test(message)));
  }
}
