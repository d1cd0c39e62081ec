import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** Below the ports that a system hands out by itself, to a listener on port 0 or to an outgoing connection. */
const [FIRST, LAST] = [12_000, 15_999];

/**
 * A loopback TCP port that no other test is given while this process lives, for a program that cannot take
 * port 0, or that must come back on the same port. The lock is the UDP port of the same number: it leaves
 * the TCP port free, every process sees it, and the system releases it however this one ends.
 */
export async function reservePort(first = FIRST, last = LAST) {
  const count = last - first + 1;
  const offset = randomInt(count);
  for (let tried = 0; tried < count; tried++) {
    const port = first + ((offset + tried) % count);
    const lock = createSocket('udp4').unref();
    if ((await listens(lock.bind(port, '127.0.0.1'))) && (await isFree(port))) return port;
    lock.close();
  }
  throw new Error(`Every port from ${first} to ${last} is taken.`);
}

/** A program that is not a test knows nothing of the lock. */
async function isFree(port) {
  const probe = createServer().listen(port, '127.0.0.1');
  if (!(await listens(probe))) return false;
  await once(probe.close(), 'close');
  return true;
}

async function listens(socket) {
  try {
    await once(socket, 'listening');
    return true;
  } catch (error) {
    if (error.code === 'EADDRINUSE' || error.code === 'EACCES') return false;
    throw error;
  }
}
