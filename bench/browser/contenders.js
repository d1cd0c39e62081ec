import { launchBrowser } from './chromium.js';
import { MARKET_IDS, startLoad } from './load.js';
import { expectSameBook, newPage, paintInterval } from './measure.js';

/** Rows a side. The viewport leaves Tickbook room for just these, and is too wide for the phone's layout. */
export const ROWS = 20;
const VIEWPORT = { width: 900, height: 1034 };

const alone = (id, share) => ({ share, tabs: [id], front: id });

const BOOK_ALONE = {
  ...paintInterval(0),
  // The tour's strip would take the room of a row.
  'tickbook.tourSeen': { version: 1, value: true },
  'tickbook.layout.Default': {
    format: 'tickbook-layout',
    version: 1,
    name: 'Default',
    panels: ['book', 'positions'].map((kind) => ({ id: kind, kind })),
    // An empty Positions panel takes the spare room, which leaves the book as wide as AG Grid.
    root: { share: 1, direction: 'row', children: [alone('book', 0.45), alone('positions', 0.55)] },
  },
};

const peerPath = (page, extra = '') =>
  `/bench/browser/pages/${page}.html?market=${MARKET_IDS[0]}&rows=${ROWS}${extra}`;

export const TICKBOOK = { name: 'Tickbook', path: `/trade/${MARKET_IDS[0]}`, storage: BOOK_ALONE };
export const FLOOR = { name: 'Parsing only', path: peerPath('parse-only') };
export const PEERS = [
  { name: 'AG Grid', path: peerPath('ag-grid') },
  { name: 'Perspective', path: peerPath('perspective') },
];
/** The same grids behind code of ours that merges changes before they see them. */
export const HELPED_PEERS = [
  { name: 'AG Grid, merged', path: peerPath('ag-grid', '&merged') },
  { name: 'Perspective, merged', path: peerPath('perspective', '&merged') },
];

/** All of them, or those whose names contain one of the comma-separated words in BENCH_ONLY. */
export function chosen(contenders) {
  const words = (process.env.BENCH_ONLY ?? '').toLowerCase().split(',');
  return contenders.filter(({ name }) => words.some((word) => name.toLowerCase().includes(word)));
}

/** Opens a contender's page, and calls `work(page, check)` once it shows the book. `check` pauses the load. */
export async function withContender({ browser, load }, contender, work) {
  const page = await newPage(browser, { viewport: VIEWPORT, storage: contender.storage });
  const check = async () => {
    if (contender !== FLOOR) return expectSameBook(page, load, { rows: ROWS });
    await load.pause();
    return page.waitForFunction(() => globalThis.hasParsed);
  };
  try {
    await page.goto(load.url + contender.path);
    await check();
    return await work(page, check);
  } finally {
    await load.pause();
    await page.close();
  }
}

/** Calls `work({ browser, load })`, and stops both afterwards. */
export async function withStage(work) {
  const load = await startLoad();
  let browser;
  try {
    browser = await launchBrowser();
    return await work({ browser, load });
  } finally {
    await browser?.close();
    await load.stop();
  }
}
