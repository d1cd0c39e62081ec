import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { reservePort } from '../../../testing/reserve-port';
import { needProgram } from '../../../testing/programs';
import { Service } from '../../cluster/testing/services';

/** A real Prometheus, with the settings and rules in deploy/ and a faster clock. */
export class TestPrometheus extends Service {
  private readonly program = needProgram('prometheus', 'prometheus');

  async start(folder, serverUrl) {
    const settings = readFileSync('deploy/prometheus/prometheus.yml', 'utf8')
      .replace(/targets: .*/, `targets: ['${new URL(serverUrl).host}']`)
      .replaceAll('15s', '500ms');
    writeFileSync(join(folder, 'prometheus.yml'), settings);
    copyFileSync('deploy/prometheus/alerts.yml', join(folder, 'alerts.yml'));
    this.port = await reservePort();
    const flags = [
      '--config.file=prometheus.yml',
      '--storage.tsdb.path=data',
      `--web.listen-address=127.0.0.1:${this.port}`,
    ];
    await this.run(this.program, flags, 'Server is ready', { cwd: folder });
  }

  /** Rejects with Prometheus's own complaint. */
  async ask(path, parameters = {}) {
    const response = await fetch(
      `http://127.0.0.1:${this.port}/api/v1/${path}?${new URLSearchParams(parameters)}`,
    );
    const { data, error } = await response.json();
    if (error) throw new Error(`${error}, in ${JSON.stringify(parameters)}`);
    return data;
  }

  /** The labels of each series that has a number. */
  async query(query) {
    const { result } = await this.ask('query', { query });
    return result.filter(({ value }) => Number.isFinite(Number(value[1]))).map(({ metric }) => metric);
  }

  kill() {
    return this.end('SIGKILL');
  }
}
