// The greedy clients, in a process of their own so that their work does not count as the bystander's lag.
import { until } from '../../../src/testing/until';
import { type Plan, STAGES } from './activities';
import { GreedyClient, type Outcomes } from './client';

const plan = JSON.parse(process.argv[2]) as Plan;
const outcomes: Outcomes = {};
process.on('disconnect', () => process.exit());
setInterval(() => process.send(outcomes), 250);

// On a saturated server the rates are out of reach. So each goes to its limits alone, and then all go on together.
let letAllGo: () => void;
const together = new Promise<void>((resolve) => (letAllGo = resolve));
for (const [index, [activity, ...expected]] of STAGES.entries()) {
  let go = Promise.resolve();
  void activity(new GreedyClient(plan.url, `192.0.2.${index + 1}`, outcomes, () => go), plan);
  await until(`the greedy have seen ${expected.join(', ')}`, () =>
    expected.every((outcome) => outcomes[outcome]),
  );
  go = together;
}
letAllGo();
