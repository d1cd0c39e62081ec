// Runs the ranges of seeds that its parent sends, and ends when the parent does.
import { runSeeds, type SeedRange } from './run-seeds';

// Every refusal is an error, and tracing them is costly. A seed that is run alone has its traces.
Error.stackTraceLimit = 0;

process.on('message', async (range: SeedRange) => process.send(await runSeeds(range)));
