import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Where a host answers a server's `…/trade/sim:BTC-USD` with one of our pages, this leads on to the hash route. */
const TO_HASH_ROUTE = String.raw`<script>
      {
        const link = /^(.*)(\/(?:trade|replay)\/[^/]+(?::|%3A)[^/]+)$/i.exec(location.pathname);
        if (link) location.replace(location.origin + link[1] + '/#' + link[2]);
      }
    </script>`;

const NOT_FOUND = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>Not found</title>
    ${TO_HASH_ROUTE}
  </head>
  <body>There is no page at this address.</body>
</html>
`;

/** Makes the static demo from a built app. The scripts are the same: only the page that starts them differs. */
export function writeDemo(appFolder, demoFolder) {
  const page = readFileSync(join(appFolder, 'index.html'), 'utf8');
  // With no base, every address is relative to wherever the page is.
  const base = /<base [^>]*>/;
  if (!base.test(page)) throw new Error(`The index.html in ${appFolder} has no <base> to replace.`);
  const head = `<meta name="tickbook-demo" />\n    ${TO_HASH_ROUTE}`;

  rmSync(demoFolder, { recursive: true, force: true });
  // A host might prefer a compressed copy of the server's page to the demo's own.
  cpSync(appFolder, demoFolder, { recursive: true, filter: (path) => !/\.(br|gz)$/.test(path) });
  writeFileSync(
    join(demoFolder, 'index.html'),
    page.replace(base, () => head),
  );
  writeFileSync(join(demoFolder, '404.html'), NOT_FOUND);
}
