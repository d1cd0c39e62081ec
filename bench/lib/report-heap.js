// Loaded into a measured process, with --expose-gc. On SIGUSR2 it collects garbage and prints its memory.
process.on('SIGUSR2', () => {
  globalThis.gc();
  console.log(`memory ${JSON.stringify(process.memoryUsage())}`);
});
