// The command line, run as someone whom file permissions bind. They do not bind root.
import { runCli } from '../program';

const NOBODY = 65_534;

if (process.getuid?.() === 0) process.setuid(NOBODY);
process.exitCode = await runCli(process.argv);
