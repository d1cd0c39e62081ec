/** Knip finds the npm scripts, the app's entry, its workers and most tools' configs by itself. */
export default {
  workspaces: {
    '.': {
      entry: [
        'src/server/{main,sqlite-writer}.ts',
        '{src,scripts}/**/*.spec.{ts,js}',
        'examples/bot.js',
        // Named in a command line or a config, not imported.
        'jasmine.config.js',
        'scripts/check-cycles.js',
        'scripts/lib/jasmine-setup.js',
        'scripts/manual/theme.js',
        'drills/run.ts',
        'drills/simulation/seed-process.ts',
        'src/server/cli/testing/unprivileged.ts',
      ],
      ignoreDependencies: [
        // Loaded by a stylesheet.
        '@fontsource-variable/inter',
        // Fastify's, held at a version that runs on Node 20.
        'light-my-request',
      ],
    },
    bench: {
      entry: ['benchmarks/*.js', 'browser/pages/*.js', 'node/socket-io-server.js'],
      ignoreDependencies: [
        // The peers' pages load these by their path in node_modules.
        /^@perspective-dev\//,
        'ag-grid-community',
        // Loaded through createRequire.
        'nodejs-order-book',
      ],
    },
  },
};
