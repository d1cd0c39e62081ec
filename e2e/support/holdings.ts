import type { Page } from '@playwright/test';

/**
 * Reading the heap can freeze the page for so long that it takes the server for silent and reconnects,
 * which changes what it holds. With the date stopped it notices nothing, and its timers still run.
 */
export function stopDate(page: Page) {
  return page.evaluate(() => {
    const now = Date.now();
    Date.now = () => now;
  });
}

/**
 * What the page holds after a garbage collection: RxJS subscriptions that are still open, and listeners
 * on the window and the document. It reads the heap, so the app needs no counter of its own.
 */
export async function holdings(page: Page) {
  // This sends any report that is waiting, whose timer would be counted at some times and not at others.
  await page.evaluate(() => dispatchEvent(new Event('pagehide')));
  const devtools = await page.context().newCDPSession(page);
  const handle = async (expression: string) =>
    (await devtools.send('Runtime.evaluate', { expression })).result.objectId;

  const { objects } = await devtools.send('Runtime.queryObjects', {
    prototypeObjectId: await handle('Object.prototype'),
  });
  const { result } = await devtools.send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration: `function () {
      return this.filter((each) => Object.hasOwn(each, '_finalizers') && each.closed === false).length;
    }`,
  });
  let listeners = 0;
  for (const target of ['window', 'document'])
    listeners += (await devtools.send('DOMDebugger.getEventListeners', { objectId: await handle(target) }))
      .listeners.length;
  await devtools.detach();
  return { subscriptions: result.value, listeners };
}
