#!/usr/bin/env node
import { existsSync } from 'node:fs';

const main = new URL('../dist/server/main.js', import.meta.url);

if (existsSync(main)) {
  process.setSourceMapsEnabled(true);
  await import(main.href);
} else {
  console.error('Tickbook has not been built. Run `npm run build` in its folder, or use `npm start`.');
  process.exitCode = 1;
}
