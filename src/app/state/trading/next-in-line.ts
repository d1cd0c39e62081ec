import type { Command, Intent } from '../../../protocol/commands';
import type { Stage } from '../../backend/command-store/command-store';
import { placesOrders, wouldCancel } from './intents';

interface Waiting {
  readonly command: Command;
  readonly stage: Stage;
}

/** The oldest command, except that unsent orders and amends stand aside while a cancel-all is waiting. */
export function nextInLine<Entry extends Waiting>(line: readonly Entry[]): Entry | undefined {
  const urgent = line.find(({ command, stage }) => command.type === 'cancelAll' && stage !== 'withdrawn');
  return line.find((entry) => !urgent || !standsAside(entry, urgent.command));
}

/** An order that the cancel-all covers must be withdrawn or go first, or it would outlive the cancel. */
function standsAside({ command, stage }: Waiting, cancelAll: Intent): boolean {
  if (stage !== 'unsent') return false;
  return command.type === 'amend' || (placesOrders(command) && !wouldCancel(cancelAll, command));
}
