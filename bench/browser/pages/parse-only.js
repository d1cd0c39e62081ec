import { follow } from './feed.js';

globalThis.showsNothing = true;
follow(() => (globalThis.hasParsed = true));
