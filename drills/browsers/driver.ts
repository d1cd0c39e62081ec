import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import type { Rig } from '../real/support/rig';

export const WINDOW = { width: 1600, height: 1000 };

/** What a scenario needs of a browser. Clicks and keys are the browser's own, not events made by a script. */
export interface Driver {
  /** The browser's name and version. */
  readonly name: string;
  open(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  click(xpath: string): Promise<unknown>;
  /** Replaces the text of a field. */
  fill(xpath: string, text: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
}

/** Starts a browser that ends with the rig. `home` is an empty folder for whatever it writes. */
export type Launch = (rig: Rig, home: string) => Promise<Driver>;

/** The address of a proxy that hangs up on everyone. A browser that must use it reaches nothing but loopback. */
export async function startDeadEnd(rig: Rig) {
  const proxy = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  rig.atEnd(() => proxy.close());
  await once(proxy, 'listening');
  return { host: '127.0.0.1', port: (proxy.address() as AddressInfo).port };
}
