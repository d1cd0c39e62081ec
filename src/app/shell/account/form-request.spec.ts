import { TestBed } from '@angular/core/testing';
import { cold, hot } from 'jasmine-marbles';
import { map } from 'rxjs';
import { problem, ProblemError } from '../../../protocol/problem';
import { inVirtualTime } from '../../testing/marbles';
import { FormRequest, progressOf } from './form-request';

const PROGRESS = { i: { phase: 'idle' }, b: { phase: 'busy' }, d: { phase: 'done', result: 'r' } };

describe('FormRequest', () => {
  it('runs one request at a time, and ignores a press while it is busy', () => {
    inVirtualTime(() => {
      const presses = hot('  -p-p---p');
      const request = cold('  ----(r|)');
      const looks = cold('   l-l-l-l-l');
      const expected = cold('i-b-b-d-b', PROGRESS);

      const form = TestBed.runInInjectionContext(() => new FormRequest());
      presses.subscribe(() => form.start(request));
      expect(looks.pipe(map(() => form.progress()))).toBeObservable(expected);
      expect(request).toHaveSubscriptions(['-^---!', '-------^---!']);
    });
  });

  for (const [fault, cause, error] of [
    ['a refusal', new ProblemError(problem('rate_limited', 'Wait.')), 'Wait.'],
    ['no answer', new TypeError('Failed to fetch'), 'The server did not answer. Try again.'],
  ]) {
    it(`reports ${fault} as a value`, () => {
      const request = cold(' --#', {}, cause);
      const expected = cold('b-(f|)', { ...PROGRESS, f: { phase: 'failed', error } });

      expect(progressOf(request)).toBeObservable(expected);
    });
  }
});
