/* global document, requestAnimationFrame, ResizeObserver -- in the functions that run in the page */
/**
 * Runs in the page before its own scripts. Each frame stamps its number on the best bid's size, so reading
 * that cell from a peer just before a paint tells which frames the paint shows.
 *
 * A page gives its rows through `shownRow(side, index)`: the cells, with the best row at 0. Tickbook's are the default.
 */
export function installProbe() {
  let run;

  // Tickbook's rows are a canvas, which says what frame it shows, over a table that follows once a second.
  globalThis.shownRow = (side, index) => {
    const rows = document.querySelectorAll(`tb-level-table.${side} tbody tr`);
    return rows[side === 'bids' ? index : rows.length - 1 - index]?.cells;
  };
  function shownFrame() {
    const canvas = document.querySelector('canvas[data-seq]');
    if (canvas) return Number(canvas.dataset.seq);
    const size = Number(globalThis.shownRow('bids', 0)?.[1]?.textContent.replaceAll(',', ''));
    return Math.round((size - 1) * 10_000);
  }
  globalThis.shownRows = (side) => {
    const rows = [];
    for (let row; (row = globalThis.shownRow(side, rows.length))?.length > 0;) rows.push(row);
    return rows;
  };

  function watchFrames(current) {
    // A resize observer is called after every animation callback, and a message it posts comes after the paint.
    const { port1, port2 } = new MessageChannel();
    const beforePaint = new ResizeObserver(() => {
      beforePaint.disconnect();
      port2.postMessage(shownFrame());
    });
    port1.onmessage = ({ data }) =>
      current.shown.push({ stamp: data, at: performance.timeOrigin + performance.now() });
    requestAnimationFrame(function onFrame() {
      if (run !== current) return port1.close();
      current.frames++;
      beforePaint.observe(document.documentElement);
      return requestAnimationFrame(onFrame);
    });
  }

  globalThis.probe = {
    start() {
      const longTasks = [];
      const note = (entries) => longTasks.push(...entries.map(({ duration }) => duration));
      const tasks = new PerformanceObserver((list) => note(list.getEntries()));
      tasks.observe({ type: 'longtask' });
      run = { frames: 0, shown: [], longTasks, tasks, note, startedAt: performance.now() };
      watchFrames(run);
    },
    stop() {
      const { frames, shown, longTasks, tasks, note, startedAt } = run;
      run = undefined;
      note(tasks.takeRecords());
      tasks.disconnect();
      const now = performance.now();
      const { showsNothing } = globalThis;
      return {
        frames,
        shown,
        longTasks,
        showsNothing,
        seconds: (now - startedAt) / 1000,
        endedAt: performance.timeOrigin + now,
      };
    },
  };
}

/** Runs in a page or a worker. It notes when each book frame is read from a socket, until `stopListening()`. */
export function listen() {
  const HEAD =
    /^\{"channel":"book:[^"]*","type":"(\w+)","epoch":"\w+","seq":(\d+),"prevSeq":\w+,"time":(\d+)/;
  const own = Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data');
  const origin = performance.timeOrigin;
  const heard = [];
  Object.defineProperty(MessageEvent.prototype, 'data', {
    get() {
      const data = own.get.call(this);
      const head = typeof data === 'string' && HEAD.exec(data);
      if (head)
        heard.push([head[1] === 'snapshot', Number(head[2]), Number(head[3]), origin + this.timeStamp]);
      return data;
    },
  });
  globalThis.stopListening = () => {
    Object.defineProperty(MessageEvent.prototype, 'data', own);
    return JSON.stringify(heard);
  };
}
