/**
 * Runs in the page before its own scripts, and is the same for every page measured. Each frame stamps its
 * number on the best bid's size, so reading that cell just before a paint tells which frames the paint shows.
 *
 * A page gives its rows through `shownRow(side, index)`: the cells, with the best row at 0. Tickbook's are the default.
 */
export function installProbe(stampPeriod) {
  const HEAD =
    /^\{"channel":"book:[^"]*","type":"(\w+)","epoch":"\w+","seq":(\d+),"prevSeq":\w+,"time":(\d+)/;
  let run;

  // Tickbook draws its rows, so they are read from the text drawn since each canvas was last cleared.
  const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
  const drawn = {};
  Object.assign(CanvasRenderingContext2D.prototype, {
    clearRect(...box) {
      const table = this.canvas.closest('tb-level-table');
      if (table) drawn[table.classList.contains('bids') ? 'bids' : 'asks'] = this.cells = [];
      clearRect.apply(this, box);
    },
    fillText(...args) {
      this.cells?.push({ textContent: args[0], y: args[2] });
      fillText.apply(this, args);
    },
  });
  globalThis.shownRow = (side, index) => {
    const cells = drawn[side] ?? [];
    const row = cells.filter(({ y }) => y === cells[index]?.y);
    return row[0] === cells[index] ? row : [];
  };
  globalThis.shownRows = (side) => {
    const rows = [];
    for (let row; (row = globalThis.shownRow(side, rows.length))?.length > 0;) rows.push(row);
    return rows;
  };

  globalThis.WebSocket = class extends WebSocket {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data, timeStamp }) => {
        const head = run && HEAD.exec(data);
        if (!head) return;
        if (head[1] === 'snapshot') run.waiting = [];
        else run.waiting.push({ seq: Number(head[2]), sent: Number(head[3]), received: timeStamp });
        run.result[head[1] === 'snapshot' ? 'snapshots' : 'received']++;
      });
    }
  };

  function notePaint({ waiting, result }, size) {
    const stamp = Math.round((size - 1) * 10_000);
    // A page that shows no rows is done with a frame as soon as it has it.
    const last = globalThis.showsNothing
      ? waiting.length - 1
      : waiting.findLastIndex(({ seq }) => seq % stampPeriod === stamp);
    if (last < 0) return;
    const [now, date] = [performance.now(), Date.now()];
    result.paints++;
    for (const { sent, received } of waiting.splice(0, last + 1)) {
      result.receivedToPainted.push(now - received);
      result.sentToPainted.push(date - sent);
    }
  }

  function watchFrames(current) {
    // A resize observer is called after every animation callback, and a message it posts comes after the paint.
    const { port1, port2 } = new MessageChannel();
    const beforePaint = new ResizeObserver(() => {
      beforePaint.disconnect();
      const stampCell = globalThis.shownRow('bids', 0)?.[1];
      port2.postMessage(Number(stampCell?.textContent.replaceAll(',', '')));
    });
    port1.onmessage = ({ data }) => notePaint(current, data);
    requestAnimationFrame(function onFrame() {
      if (run !== current) return port1.close();
      current.result.frames++;
      beforePaint.observe(document.documentElement);
      return requestAnimationFrame(onFrame);
    });
  }

  globalThis.probe = {
    start() {
      const counts = { frames: 0, paints: 0, received: 0, snapshots: 0 };
      const result = { ...counts, receivedToPainted: [], sentToPainted: [], longTasks: [] };
      const note = (entries) => result.longTasks.push(...entries.map(({ duration }) => duration));
      const tasks = new PerformanceObserver((list) => note(list.getEntries()));
      tasks.observe({ type: 'longtask' });
      run = { result, waiting: [], tasks, note, startedAt: performance.now() };
      watchFrames(run);
    },
    stop() {
      const { result, waiting, tasks, note, startedAt } = run;
      run = undefined;
      note(tasks.takeRecords());
      tasks.disconnect();
      const now = performance.now();
      // What is still unpainted has waited at least this long.
      for (const { sent, received } of waiting) {
        result.receivedToPainted.push(now - received);
        result.sentToPainted.push(Date.now() - sent);
      }
      return { ...result, seconds: (now - startedAt) / 1000 };
    },
  };
}
