// Loaded into a measured process. It reports that process's peak resident memory on a pipe of its own.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));
