/** The specs that run in Node. Karma runs those under src/app. */
export default {
  spec_dir: '.',
  spec_files: ['src/**/*.spec.ts', '!src/app/**', 'scripts/**/*.spec.js'],
  helpers: ['scripts/lib/jasmine-setup.js'],
  alwaysListPendingSpecs: true,
  env: { random: true, forbidDuplicateNames: true, failSpecWithNoExpectations: true },
};
