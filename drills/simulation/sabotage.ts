import { RULES } from '../../src/exchange/testing/referee/referee';
import type { Drill } from '../drill';
import { FAULTS } from './invariants';
import { faultsOf } from './run-seeds';
import { DELIVERY_SABOTAGES } from './sabotages/delivery';
import type { Sabotage } from './sabotages/patch';
import { TRADING_SABOTAGES } from './sabotages/trading';

const SABOTAGES = [...TRADING_SABOTAGES, ...DELIVERY_SABOTAGES];
const INVARIANTS = [...Object.values(RULES).map(({ fault }) => fault), ...Object.values(FAULTS)];

/** Shows that each invariant can fail, by running the simulation on something broken. */
export const drill: Drill = async ({ seed = 1, seeds = 2000, short }) => {
  const spared = INVARIANTS.filter((fault) => !SABOTAGES.some(({ breaks }) => breaks === fault));
  if (spared.length > 0) throw new Error(`Nothing shows that these can be reported: ${spared.join('; ')}`);
  const lines = [`${SABOTAGES.length} sabotages of ${INVARIANTS.length} invariants were all caught`];
  for (const sabotage of SABOTAGES) {
    const { caught, tried } = await attempt(sabotage, seed, seeds, short ? 1 : 100);
    if (caught === 0) throw new Error(`"${sabotage.name}" went unnoticed in ${seeds} seeds`);
    lines.push(`${`${caught} in ${tried}`.padStart(14)} seeds: ${sabotage.name} (${sabotage.breaks})`);
  }
  return lines.join('\n');
};

async function attempt({ breaks, patch, tamper }: Sabotage, first: number, most: number, least: number) {
  const undo = patch?.();
  let [caught, tried] = [0, 0];
  try {
    while (tried < most && (caught === 0 || tried < least)) {
      const faults = await faultsOf(first + tried++, new Map(), tamper);
      if (faults.some((fault) => fault.startsWith(breaks))) caught++;
    }
  } finally {
    undo?.();
  }
  return { caught, tried };
}
