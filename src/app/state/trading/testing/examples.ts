import { snapshot, updateFrame } from '../../../testing/fake-backend';

export const buy = { type: 'place', market: 'm', side: 'buy', orderType: 'limit', price: '10', size: '1' };

export function saved(id, stage = 'unsent', accountId = 'ann') {
  return { accountId, command: { ...buy, id }, createdAt: 0, stage };
}

export function order(id, status = 'working', version = 1, time = 1) {
  return { id, commandId: `for-${id}`, status, version, createdAt: time, updatedAt: time };
}

function data({ orders = [], fills = [], id = 'ann' }) {
  return { account: { id, startingCash: '100', balances: [], positions: [] }, orders, fills };
}

export const accountSnapshot = (content = {}, time = 1) => snapshot('account', 1, data(content), { time });
export const accountUpdate = (content = {}, time = 1) => updateFrame('account', 2, data(content), { time });
