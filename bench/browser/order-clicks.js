/* global document, requestAnimationFrame, ResizeObserver -- in the functions that run in the page */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Api } from '../../e2e/support/api';
import { TicketPanel } from '../../e2e/pages/ticket-panel';
import { panelOf } from './default-desk.js';

/** Prepares the ticket. The function it gives clicks Buy `count` times, and gives each delay in milliseconds. */
export async function prepareClicks(page, origin, price) {
  const api = new Api(page.request, origin);
  const ticket = new TicketPanel(panelOf(page, 'Order ticket'));
  await ticket.fill('Buy', '0.001', price);
  const { x, y, width, height } = await ticket.submit.boundingBox();
  const watch = await panelOf(page, 'Orders').evaluateHandle(watchOrders);

  async function click(index) {
    // The ticket takes a second click with no edit before it for a double click.
    await watch.evaluate(
      (_, size) => {
        const field = document.querySelectorAll('tb-ticket tb-amount-field input')[1];
        field.value = size;
        field.dispatchEvent(new Event('input', { bubbles: true }));
      },
      `0.00${1 + (index % 2)}`,
    );
    // Uneven, so that clicks fall on every part of a frame.
    await sleep(40 + ((index * 7) % 17));
    await page.mouse.click(x + width / 2, y + height / 2);
    // Asking the page anything now would take its time from the paint that is being timed.
    await sleep(60);
    const delay = await watch.evaluate(({ shown }) => shown());
    await watch.evaluate(({ until }) => until('tbody tr'));
    await api.post('/commands', { id: randomUUID(), type: 'cancelAll' });
    await watch.evaluate(({ cleared }) => cleared());
    return delay;
  }

  let lastId = 0;
  return async (count) => {
    const delays = [];
    for (let index = 0; index < count; index++) delays.push(await click(index));
    const { orders } = await api.get('/orders?limit=200');
    const placed = orders.filter(({ id }) => Number(id) > lastId).length;
    lastId = Number(orders[0]?.id);
    if (placed !== count) throw new Error(`${count} clicks placed ${placed} orders.`);
    return delays;
  };
}

/** Runs in the page. It times each click, from the input event to the end of the paint that lists its order. */
function watchOrders(panel) {
  const ORDER = '[aria-label="Command queue"] li, tbody tr';
  const PATIENCE_MS = 5000;

  /** Resolves after the first paint for which `holds`. A resize observer is called last before a paint. */
  const painted = (holds) =>
    new Promise((resolve, reject) => {
      const deadline = performance.now() + PATIENCE_MS;
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now());
      const beforePaint = new ResizeObserver(() => {
        beforePaint.disconnect();
        if (holds()) port2.postMessage(undefined);
        else if (performance.now() > deadline) reject(new Error(`Orders shows "${panel.textContent}".`));
        else requestAnimationFrame(() => beforePaint.observe(panel));
      });
      beforePaint.observe(panel);
    });

  let delay;
  const onClick = ({ timeStamp }) =>
    (delay = painted(() => panel.querySelector(ORDER)).then((time) => time - timeStamp));
  document.addEventListener('click', onClick, { capture: true });
  return {
    shown: () => delay,
    until: (selector) => painted(() => panel.querySelector(selector)),
    cleared: () => painted(() => !panel.querySelector(ORDER)),
  };
}
