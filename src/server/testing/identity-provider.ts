import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';

/** Publishes a key on loopback, and signs JWTs with it. `config` goes in `auth.jwt`. */
export async function startIdentityProvider() {
  const { publicKey, privateKey } = await generateKeyPair('ES256');
  const keys = JSON.stringify({ keys: [{ ...(await exportJWK(publicKey)), kid: 'one' }] });
  const server = createServer((_request, response) => response.end(keys)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const config = {
    jwksUrl: `http://127.0.0.1:${server.address().port}/keys`,
    issuer: 'provider',
    audience: 'desk',
  };
  return {
    config,
    sign: (claims = {}, key = privateKey) =>
      new SignJWT({
        iss: config.issuer,
        aud: config.audience,
        sub: 'one',
        exp: Date.now() / 1000 + 600,
        ...claims,
      })
        .setProtectedHeader({ alg: 'ES256', kid: 'one' })
        .sign(key),
    close: () => server.close().closeAllConnections(),
  };
}
