import type { Fill, Order } from '../../../protocol/account';
import type { CsvColumn } from './csv';

type Read<Row> = CsvColumn<Row>['read'];

function text<Row>(heading: string, read: Read<Row>): CsvColumn<Row> {
  return { heading, kind: 'text', read };
}

function number<Row>(heading: string, read: Read<Row>): CsvColumn<Row> {
  return { heading, kind: 'number', read };
}

/** Spreadsheets take "2026-12-19 18:30:00" for a time in any locale, and ISO 8601's T and Z for text. */
function time<Row>(heading: string, read: (row: Row) => number | undefined): CsvColumn<Row> {
  return text(`${heading} (UTC)`, (row) => {
    const epochMs = read(row);
    return epochMs === undefined ? undefined : new Date(epochMs).toISOString().slice(0, 19).replace('T', ' ');
  });
}

function yesOrNo(flag: boolean | undefined): string {
  return flag ? 'yes' : 'no';
}

export const ORDER_COLUMNS: readonly CsvColumn<Order>[] = [
  time('Created', (order) => order.createdAt),
  text('Order', (order) => order.id),
  text('Market', (order) => order.market),
  text('Side', (order) => order.side),
  text('Type', (order) => order.orderType),
  text('Status', (order) => order.status),
  number('Price', (order) => order.price),
  number('Stop price', (order) => order.stopPrice),
  number('Size', (order) => order.size),
  number('Filled', (order) => order.filled),
  number('Average price', (order) => order.averagePrice),
  number('Trail', (order) => order.trail),
  number('Display size', (order) => order.displaySize),
  text('Time in force', (order) => order.timeInForce),
  time('Good till', (order) => order.goodTill),
  text('Post only', (order) => yesOrNo(order.postOnly)),
  text('Reduce only', (order) => yesOrNo(order.reduceOnly)),
  text('Exit of', (order) => order.parentId),
  text('Pair', (order) => order.ocoId),
  time('Updated', (order) => order.updatedAt),
  text('Reason', (order) => order.reason),
];

export const FILL_COLUMNS: readonly CsvColumn<Fill>[] = [
  time('Time', (fill) => fill.time),
  text('Fill', (fill) => fill.id),
  text('Order', (fill) => fill.orderId),
  text('Market', (fill) => fill.market),
  text('Side', (fill) => fill.side),
  number('Price', (fill) => fill.price),
  number('Size', (fill) => fill.size),
  number('Fee', (fill) => fill.fee),
  number('Realised', (fill) => fill.realised),
  text('Currency', (fill) => fill.currency),
  text('Role', (fill) => fill.liquidity),
  text('Simulated', (fill) => yesOrNo(fill.paper)),
];
