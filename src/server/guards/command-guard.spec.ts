import { settled } from '../../exchange/testing/fake-clock';
import { refusal } from '../../exchange/testing/test-exchange';
import { configSchema } from '../config/config-schema';
import { CommandGuard } from './command-guard';
import { createRates } from './rates';

describe('CommandGuard', () => {
  let rates;
  let guard;
  beforeEach(() => {
    rates = createRates(configSchema.parse({}).limits);
    guard = new CommandGuard(rates, 4);
  });

  it('leaves room among the pending commands for other addresses', async () => {
    const answers = [];
    const exchange = { command: () => new Promise((resolve) => answers.push(resolve)) };
    const submit = (address) => guard.submit(exchange, 'account', address, {});
    const first = submit('a');
    for (const address of ['a', 'a', 'b']) void submit(address);
    expect([(await refusal(submit('a'))).status, answers.length]).toEqual([503, 4]);
    answers[0]();
    await first;
    void submit('a');
    expect(answers.length).toBe(5);
  });

  it('looks up one credential at a time for an address that keeps failing', async () => {
    rates.anonymousCommands.spend('a', 1e6);
    const lookUp = jasmine.createSpy().and.returnValue(new Promise(() => {}));
    for (const address of ['a', 'a', 'a', 'b', 'b']) void guard.identify(address, lookUp);
    await settled();
    expect(lookUp).toHaveBeenCalledTimes(1 + 2);
  });
});
