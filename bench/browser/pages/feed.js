export const SIDES = ['bids', 'asks'];

const query = new URLSearchParams(location.search);

/** The rows a side that Tickbook has in view. */
export const ROWS = Number(query.get('rows'));

/** Subscribes to the book, and gives `onData` each frame's levels. The snapshot comes first. */
export function follow(onData) {
  const socket = new WebSocket(`ws://${location.host}/api/v1/ws`);
  socket.onopen = () =>
    socket.send(JSON.stringify({ op: 'subscribe', channels: [`book:${query.get('market')}`] }));
  socket.onmessage = (message) => {
    const { data } = JSON.parse(message.data);
    if (data) onData(data);
  };
}

/**
 * Gives `apply` each side's changes, as a map of price to size. They come frame by frame or, with `?merged`,
 * once per animation frame and only when the last have been applied, which spares a grid most of its work.
 */
export function followChanges(apply) {
  const fresh = () => ({ bids: new Map(), asks: new Map() });
  let changes = fresh();
  const flush = () => {
    const due = changes;
    changes = fresh();
    return Promise.all(SIDES.map((side) => due[side].size > 0 && apply(side, due[side])));
  };
  const flushEachPaint = () => requestAnimationFrame(() => flush().then(flushEachPaint));
  const merged = query.has('merged');
  if (merged) flushEachPaint();
  follow((data) => {
    for (const side of SIDES) for (const [price, size] of data[side]) changes[side].set(price, size);
    if (!merged) flush();
  });
}
