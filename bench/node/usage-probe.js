// Loaded into a measured server. It answers its parent's questions about the process's own usage.
const ANSWERS = {
  cpuSeconds() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
  memory() {
    globalThis.gc();
    return process.memoryUsage();
  },
};

process.on('message', (question) => question in ANSWERS && process.send(ANSWERS[question]()));
// A benchmark that is interrupted must not leave its server running.
process.on('disconnect', () => process.exit(1));
process.channel?.unref();
