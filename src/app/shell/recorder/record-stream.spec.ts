import { cold } from 'jasmine-marbles';
import { map, NEVER, takeUntil, timer } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { inVirtualTime } from '../../testing/marbles';
import { MAX_RECORDING_BYTES, recordStream } from './record-stream';

const encode = (text) => new TextEncoder().encode(text);
const chunks = { a: encode('one\ntw'), b: encode('o\nthr'), c: encode('ee') };
const phases = map((state) => (state.phase === 'idle' ? (state.notice ?? 'stopped') : state.bytes));

describe('recordStream', () => {
  let saved;
  const save = (file) => saved.push(file);
  const savedTexts = () => Promise.all(saved.map((file) => file.text()));
  beforeEach(() => (saved = []));

  it('reports its size each second, and saves only whole lines when stopped', async () => {
    inVirtualTime(() => {
      const recording = recordStream(cold('-abc', chunks), cold('1500ms x'), save).pipe(phases);
      expect(recording).toBeObservable(cold('a 999ms b 499ms (c|)', { a: 0, b: 13, c: 'stopped' }));
    });
    expect(await savedTexts()).toEqual(['one\ntwo\n']);
  });

  it('saves what it has when the connection is lost, or its owner goes', async () => {
    inVirtualTime(() => {
      expect(recordStream(cold('-a#', chunks), NEVER, save).pipe(phases)).toBeObservable(
        cold('a-(b|)', {
          a: 0,
          b: 'The connection was lost, so the recording stopped.',
        }),
      );
    });
    inVirtualTime(() => {
      expect(recordStream(cold('-ab', chunks), NEVER, save).pipe(phases, takeUntil(timer(4)))).toBeObservable(
        cold('a---|', {
          a: 0,
        }),
      );
    });
    expect(await savedTexts()).toEqual(['one\n', 'one\ntwo\n']);
  });

  it("gives the server's reason for a refusal, and no empty file", () => {
    inVirtualTime(() => {
      const refused = cold('-#', {}, new ProblemError(problem('rate_limited', 'Too many recordings.')));
      expect(recordStream(refused, NEVER, save).pipe(phases)).toBeObservable(
        cold('a(b|)', {
          a: 0,
          b: 'Too many recordings.',
        }),
      );
    });
    expect(saved).toEqual([]);
  });

  it('stops by itself at the size limit', () => {
    inVirtualTime(() => {
      const huge = { length: MAX_RECORDING_BYTES, includes: () => false };
      expect(recordStream(cold('-ah', { ...chunks, h: huge }), NEVER, save).pipe(phases)).toBeObservable(
        cold('a-(b|)', {
          a: 0,
          b: 'The recording reached its size limit.',
        }),
      );
    });
    expect(saved.length).toBe(1);
  });
});
