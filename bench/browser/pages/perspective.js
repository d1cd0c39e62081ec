import '../../node_modules/@perspective-dev/viewer/dist/cdn/perspective-viewer.js';
import '../../node_modules/@perspective-dev/viewer-datagrid/dist/cdn/perspective-viewer-datagrid.js';
import perspective from '../../node_modules/@perspective-dev/client/dist/cdn/perspective.js';
import { followChanges, ROWS } from './feed.js';

const ROW_HEIGHT = 23;
const FRAME_HEIGHT = 80;

const worker = await perspective.worker();

async function createSide(name, order) {
  const viewer = document.body.appendChild(document.createElement('perspective-viewer'));
  viewer.style.cssText = `display: block; position: relative; float: left; width: 350px; height: ${ROWS * ROW_HEIGHT + FRAME_HEIGHT}px`;
  const table = await worker.table({ price: 'float', size: 'float' }, { index: 'price', name });
  await viewer.load(worker);
  await viewer.restore({
    table: name,
    plugin: 'Datagrid',
    columns: ['price', 'size'],
    sort: [['price', order]],
    // A removal is then an update like any other, which saves a second call to the worker.
    filter: [['size', '>', 0]],
    columns_config: { size: { number_format: { minimumFractionDigits: 4, maximumFractionDigits: 4 } } },
  });
  return { viewer, table };
}

const sides = { bids: await createSide('bids', 'desc'), asks: await createSide('asks', 'asc') };

followChanges((side, changes) =>
  sides[side].table.update({
    price: Array.from(changes.keys(), Number),
    size: Array.from(changes.values(), Number),
  }),
);

globalThis.shownRow = (side, index) =>
  sides[side].viewer.querySelector('perspective-viewer-datagrid')?.shadowRoot.querySelector('tbody')?.rows[
    index
  ]?.cells;
