import { followChanges, ROWS } from './feed.js';

const ROW_HEIGHT = 20;

function createSide(sort) {
  const element = document.body.appendChild(document.createElement('div'));
  element.style.cssText = `width: 400px; height: ${(ROWS + 1) * ROW_HEIGHT + 2}px`;
  const grid = globalThis.agGrid.createGrid(element, {
    columnDefs: [{ field: 'price', sort }, { field: 'size' }],
    defaultColDef: { flex: 1, cellDataType: false },
    rowData: [],
    getRowId: ({ data }) => data.id,
    rowHeight: ROW_HEIGHT,
    headerHeight: ROW_HEIGHT,
    rowBuffer: 0,
    animateRows: false,
    deltaSort: true,
    asyncTransactionWaitMillis: location.search.includes('merged') ? 0 : 16,
  });
  return { element, grid, held: new Set() };
}

const sides = { bids: createSide('desc'), asks: createSide('asc') };

followChanges((side, changes) => {
  const { grid, held } = sides[side];
  const transaction = { add: [], update: [], remove: [] };
  for (const [id, size] of changes) {
    if (size === '0') {
      if (held.delete(id)) transaction.remove.push({ id });
    } else {
      transaction[held.has(id) ? 'update' : 'add'].push({ id, price: Number(id), size });
      held.add(id);
    }
  }
  grid.applyTransactionAsync(transaction);
});

globalThis.shownRow = (side, index) =>
  sides[side].element.querySelectorAll(`[row-index="${index}"] [role=gridcell]`);
