import { LIVE_VENUE_IDS } from '../../venues/registry/live-protocols';
import type { Cause } from './report';

export const REPORT_IT = 'send this report to the maintainers of Tickbook';
const SET_PROXY = 'If this network has a proxy, name it in HTTPS_PROXY.';

/** What the person at the command line can do about a cause. */
export function remedyFor(cause: Cause, venue: string): string {
  const urls = `venues.${venue}.restUrl and socketUrl`;
  const instead = venue === 'binance' ? 'In the US, use binanceus. Otherwise use' : 'Use';
  const remedies: Record<Cause, string> = {
    dns: `Check this machine's network and DNS, and the host names in ${urls}. ${SET_PROXY}`,
    connection_refused: `Check the hosts and ports in ${urls}, and any firewall. ${SET_PROXY}`,
    network: `Check this machine's network and firewall. ${SET_PROXY}`,
    timeout: `A firewall may be dropping the traffic, or the link is too slow. ${SET_PROXY}`,
    tls: `Check this machine's clock, and the schemes in ${urls}. If the network inspects TLS, name its CA's file in NODE_EXTRA_CA_CERTS.`,
    proxy:
      "Check the proxy's address and credentials (http://user:password@host:port, percent-encoded), and that it allows CONNECT to this host and port. Or exempt the host in NO_PROXY.",
    region_blocked: `${instead} a venue that serves this region, and set venues.${venue}.enabled to false.`,
    firewall:
      'The venue or a firewall on the way refuses this address. Try again later, or from another network.',
    rate_limited:
      'Wait some minutes, and stop other programs that use the venue from this address. Trying sooner can lengthen a ban.',
    venue_down: "See the venue's status page, and try again later.",
    request_refused: `Check ${urls}. If they are right, the venue's API may have changed: ${REPORT_IT}.`,
    bad_reply: `Check venues.${venue}.restUrl, and that no sign-in page answers in the venue's place. Otherwise ${REPORT_IT}.`,
    disconnected:
      'Try again. If it recurs, look for a firewall or proxy that cuts connections or WebSockets.',
    silence: `Look for a firewall or proxy that holds back WebSocket traffic, and see the venue's status page. Otherwise ${REPORT_IT}.`,
    check_failed: `Try again, since one lost message can cause this. If it recurs, capture the market with "tickbook record", and ${REPORT_IT} with that file.`,
    internal: `This is a fault in Tickbook: ${REPORT_IT}.`,
    disabled: `To use it, set venues.${venue}.enabled to true.`,
    offline: 'Leave out --offline, and unset TICKBOOK_OFFLINE.',
    unknown_venue: `The venues are ${LIVE_VENUE_IDS.join(', ')}.`,
    unknown_market: `Name a market that the app's search finds, or only ${venue}.`,
  };
  return remedies[cause];
}
