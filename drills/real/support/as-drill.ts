import { buildChanged, TARGETS } from '../../../scripts/lib/build.js';
import type { Drill } from '../../drill';
import { Rig } from './rig';

/** Runs a scenario against the built server, and ends whatever it started. */
export function asDrill(scenario: (rig: Rig) => Promise<void>): Drill {
  return async ({ short }) => {
    if (!(await buildChanged([TARGETS.server]))) throw new Error('The server could not be built.');
    const rig = new Rig(short);
    const began = performance.now();
    try {
      await scenario(rig);
    } finally {
      await rig.close();
    }
    const report = [`${Math.round((performance.now() - began) / 1000)} s`, ...rig.lines].join('\n       ');
    if (rig.missedTargets.length > 0) throw new Error(report);
    return report;
  };
}
