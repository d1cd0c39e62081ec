import { runSteps, summarise } from './steps.js';

describe('runSteps', () => {
  const step = (name, code, more) => ({ name, command: [process.execPath, '--eval', code], ...more });
  beforeEach(() => spyOn(console, 'log'));

  it('fails a step whose need failed, and still runs the others', async () => {
    const broken = step('broken', 'process.exit(1)');
    const sound = step('sound', '');
    const results = await runSteps([broken, sound, step('a', '', { needs: broken })]);
    results.push(...(await runSteps([step('b', '', { needs: sound })])));
    expect(results.map(({ name, failed }) => `${name} ${failed}`)).toEqual([
      'broken 1',
      'sound 0',
      'a 1',
      'b 0',
    ]);
    expect(summarise(results)).toBeFalse();
  });

  it('fails a runner that reports no test', async () => {
    expect(summarise(await runSteps([step('empty', '', { counts: true })]))).toBeFalse();
  });
});
