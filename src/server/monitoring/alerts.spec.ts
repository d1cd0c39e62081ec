import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { orSkip } from '../../testing/or-skip';
import { needProgram } from '../../testing/programs';

const read = (path) => readFileSync(path, 'utf8');

describe('The alert rules', () => {
  function expectToPass(...args) {
    const promtool = orSkip(() => needProgram('promtool', 'prometheus'));
    const { status, stdout, stderr } = spawnSync(promtool, args, {
      cwd: 'deploy/prometheus',
      encoding: 'utf8',
    });
    expect(status)
      .withContext(stdout + stderr)
      .toBe(0);
  }

  it("load with the example's settings", () =>
    expectToPass('check', 'config', '--lint-fatal', 'prometheus.yml'));

  it('fire when they should, and only then', () => expectToPass('test', 'rules', 'alerts.test.yml'));

  it('each fire in a test, and are in the manual', () => {
    const namesIn = (path) => [...new Set(read(path).match(/\bTickbook[A-Z]\w+/g))].sort();
    const rules = namesIn('deploy/prometheus/alerts.yml');
    expect(rules).toContain('TickbookNoLeader');
    expect(namesIn('deploy/prometheus/alerts.test.yml')).toEqual(rules);
    expect(namesIn('docs/monitoring.md')).toEqual(rules);
  });
});
