import type { BrowserContext } from '@playwright/test';

/** What Chromium itself logs when a request or socket fails. No page can silence these. */
export const NETWORK_ERRORS = /^Failed to load resource: net::|^WebSocket connection to .* failed/;

/** A first visit on a slow machine gives up its anonymous socket, perhaps half open, once it has an account. */
const ABANDONED_SOCKET = /WebSocket is closed before the connection is established/;

/** Collects uncaught errors, and errors and warnings on the console, from every page of a test. */
export class ConsoleWatch {
  private readonly messages: string[] = [];
  private readonly allowed = [ABANDONED_SOCKET];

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
