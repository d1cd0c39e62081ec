// npm run dev -- [flags of `tickbook serve`]
// The app reloads on http://localhost:4200, and reaches the server on port 8080 through proxy.conf.json.
import { buildChanged, TARGETS } from './lib/build.js';
import { ensureInstalled } from './lib/install.js';
import { start, succeeds, tool } from './lib/run.js';

await ensureInstalled();
await buildChanged([TARGETS.manual]);

const serve = ['src/server/main.ts', 'serve', ...process.argv.slice(2)];
const children = [
  start([...tool('tsx'), 'watch', '--clear-screen=false', ...serve], {
    stdio: ['ignore', 'inherit', 'inherit'],
  }),
  start([...tool('@angular/cli', 'ng'), 'serve']),
];
const stop = () => children.forEach((child) => child.kill());
process.on('SIGINT', stop).on('SIGTERM', stop);

// Either is of no use without the other.
process.exitCode = (await Promise.race(children.map(succeeds))) ? 0 : 1;
stop();
