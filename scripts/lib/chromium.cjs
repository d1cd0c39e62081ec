exports.isRoot = process.getuid?.() === 0;

/** These keep a test browser from contacting anything but the page under test. */
exports.CHROMIUM_FLAGS = [
  '--disable-background-networking',
  '--disable-quic',
  '--disable-component-update',
  '--disable-sync',
];
