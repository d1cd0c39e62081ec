import { SweepCosts } from './sweep-costs';

const figures = (cost) => JSON.parse(JSON.stringify(cost));

describe('SweepCosts', () => {
  it('gives each sweep exactly, in any order of asking', () => {
    const costs = new SweepCosts(
      [
        ['100', '0.1'],
        ['99', '0.2'],
        ['90', '0.7'],
      ],
      4,
    );
    expect(figures(costs.through(1))).toEqual({
      price: '99',
      size: '0.3',
      value: '29.8',
      average: '99.3333',
      slippageBps: '66.67',
    });
    expect(figures(costs.through(2))).toEqual({
      price: '90',
      size: '1',
      value: '92.8',
      average: '92.8',
      slippageBps: '720',
    });
    expect(figures(costs.through(0)).slippageBps).toBe('0');
    expect([costs.through(-1), costs.through(3)]).toEqual([undefined, undefined]);
  });

  it('keeps every digit of tiny prices and huge sizes', () => {
    const costs = new SweepCosts(
      [
        ['0.000000001', '9007199254740993'],
        ['0.000000003', '2'],
      ],
      11,
    );
    expect(figures(costs.through(1))).toEqual(
      jasmine.objectContaining({ size: '9007199254740995', value: '9007199.254740999' }),
    );
  });
});
