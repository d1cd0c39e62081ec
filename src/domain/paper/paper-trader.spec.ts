import { REPRICE_MS } from './taken-liquidity';
import { paperScene } from './testing/paper-scene';

describe('PaperTrader', () => {
  it('walks the book, fills in part, and cannot have that size again until it is new', () => {
    const { send, change, fills } = paperScene();
    expect(send('a', 'buy', '101', '5', 'ioc')).toBe('unfilled');
    change([], [['100', '1']]);
    expect(send('b', 'buy', '101', '1', 'ioc')).toBe('unfilled');
    change(
      [],
      [
        ['100', '0'],
        ['100', '0.4'],
        ['101', '2.2'],
      ],
    );
    send('c', 'buy', '101', '1', 'ioc');
    expect(fills).toEqual(['a 1@100', 'a 2@101', 'c 0.4@100', 'c 0.2@101']);
  });

  it('takes an off-tick level at its own price, in whole lots', () => {
    const { send, fills } = paperScene({ bids: [], asks: [['100.000000001', '0.25']] });
    send('a', 'buy', '101', '1', 'ioc');
    expect(fills).toEqual(['a 0.2@100.000000001']);
  });

  it('kills, and refuses to post, without taking anything', () => {
    const { send, fills } = paperScene();
    expect(send('a', 'buy', '101', '3.1', 'fok')).toBe('unfilled');
    expect(send('b', 'sell', '99', '1', 'post')).toBe('wouldTrade');
    expect(send('c', 'sell', '98', '20', 'fok')).toBe('filled');
    expect(fills).toEqual(['c 10@99', 'c 10@98']);
  });

  it('stops at its own resting order', () => {
    const { send, fills } = paperScene();
    send('a', 'sell', '100.5', '1');
    expect(send('b', 'buy', '101', '3')).toBe('selfTrade');
    expect(fills).toEqual(['b 1@100']);
  });

  it('fills a resting order only from opposite trades beyond the queue ahead', () => {
    const { send, trade, change, fills } = paperScene();
    send('a', 'buy', '99', '2');
    change([['99', '50']], []);
    trade('buy', '99', '100');
    trade('sell', '99.5', '100');
    trade('sell', '99', '10');
    expect(fills).toEqual([]);
    trade('sell', '99', '0.55');
    expect(fills).toEqual(['a 0.5@99']);
  });

  it('shares a trade through its price among its orders, best first, at their own prices', () => {
    const { send, trade, fills } = paperScene();
    send('a', 'buy', '99', '1');
    send('b', 'buy', '99.5', '1');
    send('c', 'buy', '99', '1');
    trade('sell', '98', '2.5');
    expect(fills).toEqual(['b 1@99.5', 'a 1@99', 'c 0.5@99']);
  });

  it('fills from a quote through its price, once', () => {
    const { send, change, fills } = paperScene();
    send('a', 'sell', '100', '5');
    change([['100.5', '2']], [['100', '0']]);
    change([['99', '11']], []);
    expect(fills).toEqual(['a 2@100']);
  });

  it('joins a level that the book did not show only once it does', () => {
    const { send, change } = paperScene();
    const order = send('a', 'buy', '97', '1');
    expect(order.queue).toBeUndefined();
    change([['97', '40']]);
    change([['97', '0']]);
    expect(order.queue.ahead.toString()).toBe('40');
  });

  describe('meets the book less what has traded since', () => {
    it('so a level that the tape has passed is gone, and the one it reached is smaller', () => {
      const { send, trade, fills } = paperScene();
      trade('buy', '101', '0.5');
      expect(send('a', 'buy', '100', '1', 'fok')).toBe('unfilled');
      send('b', 'buy', '101', '5', 'ioc');
      expect(fills).toEqual(['b 1.5@101']);
    });

    it('so an order may rest where the book still shows the other side', () => {
      const { send, trade, fills } = paperScene();
      trade('sell', '98', '1');
      expect(send('a', 'sell', '99', '1', 'post').remaining.toString()).toBe('1');
      expect(fills).toEqual([]);
    });

    it('until a book as new as the trade, and no older one', () => {
      const { send, trade, change, step, fills } = paperScene();
      const time = step();
      trade('buy', '100', '0.6', time);
      change([['98', '9']], [], time - 1);
      change([['98', '8']], [], time);
      send('a', 'buy', '100', '0.1', 'ioc');
      expect(send('b', 'buy', '100', '0.4', 'fok')).toBe('unfilled');
      change([], [['100', '0.4']], time);
      send('c', 'buy', '100', '1', 'ioc');
      expect(fills).toEqual(['a 0.1@100', 'c 0.3@100']);
    });

    it('but does not subtract a trade that the book showed first', () => {
      const { send, trade, change, step, fills } = paperScene();
      const time = step();
      change([], [['100', '0.4']], time);
      trade('buy', '100', '0.6', time);
      send('a', 'buy', '100', '1', 'ioc');
      expect(fills).toEqual(['a 0.4@100']);
    });
  });

  describe('has a repriced quote once', () => {
    const resting = () => {
      const scene = paperScene({
        bids: [['90', '1']],
        asks: [
          ['100', '1'],
          ['105', '7'],
        ],
      });
      scene.send('a', 'buy', '100', '50');
      return scene;
    };

    it('in one update or two, within its price or out and back', () => {
      const { change, fills } = resting();
      const path = ['100', '99.9', '99.8', '100', '101', '99', '99', '102', '103', '100', '99.5'];
      for (const [index, to] of path.slice(1).entries()) {
        const moves = [
          [path[index], '0'],
          [to, '1'],
        ];
        for (const asks of index % 2 === 0 ? [moves] : moves.map((move) => [move])) change([], asks);
      }
      expect(fills).toEqual(['a 1@100']);
    });

    it('though it stays beyond its price for a while', () => {
      const { change, step, fills } = resting();
      change(
        [],
        [
          ['101', '1'],
          ['100', '0'],
        ],
      );
      step(60_000);
      change(
        [],
        [
          ['101', '0'],
          ['100', '1'],
        ],
      );
      expect(fills).toEqual(['a 1@100']);
    });

    it('however many other levels change in between', () => {
      const { change, fills } = resting();
      change([], [['100', '0']]);
      change(
        [],
        [
          ['105', '9'],
          ['104', '3'],
        ],
      );
      change([], [['99', '1']]);
      expect(fills).toEqual(['a 1@100']);
    });

    it('though others of its size come and go further out', () => {
      const { change, send, fills } = resting();
      const path = ['100', '99.9', '100.5', '100', '100.5', '99.8', '99.7', '100'];
      for (const [index, to] of path.slice(1).entries()) {
        change([], [[path[index], '0']]);
        change([], [[String(150 + index), '1']]);
        if (index % 3 === 2) change([], [[String(150 + index), '0']]);
        change([], [[to, '1']]);
      }
      expect(fills).toEqual(['a 1@100']);
      send('b', 'buy', '150', '9', 'ioc');
      expect(fills.slice(1)).toEqual(['b 7@105', 'b 1@150']);
    });

    it('for immediate orders too', () => {
      const { send, change, fills } = paperScene();
      send('a', 'buy', '100', '1', 'ioc');
      change(
        [],
        [
          ['100', '0'],
          ['99.9', '1'],
        ],
      );
      send('b', 'buy', '100', '1', 'ioc');
      expect(fills).toEqual(['a 1@100']);
    });

    it('and then what it grows by, a second quote beside it, and one that comes later', () => {
      const { change, step, fills } = resting();
      change(
        [],
        [
          ['100', '0'],
          ['99.9', '3'],
        ],
      );
      change([], [['99.8', '4']]);
      change(
        [],
        [
          ['99.8', '0'],
          ['99.9', '0'],
        ],
      );
      step(REPRICE_MS);
      change([], [['99.7', '5']]);
      expect(fills).toEqual(['a 1@100', 'a 2@100', 'a 4@100', 'a 5@100']);
    });

    for (const bookFirst of [true, false]) {
      it(`and the next one when a real taker got it, with the ${bookFirst ? 'book' : 'trade'} reported first`, () => {
        const { change, trade, step, fills } = resting();
        const time = step();
        const reports = [() => trade('buy', '100', '1', time), () => change([], [['100', '0']], time)];
        for (const report of bookFirst ? reports.toReversed() : reports) report();
        change([], [['99.9', '1']]);
        expect(fills).toEqual(['a 1@100', 'a 1@100']);
      });
    }
  });
});
