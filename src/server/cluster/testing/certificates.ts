import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { needProgram } from '../../../testing/programs';

/** Makes a private CA in `folder`, and a server's certificate from it for `names`, such as `IP:127.0.0.1`. */
export function makeCertificates(folder, names) {
  const openssl = needProgram('openssl', 'openssl');
  const make = (name, ...more) => {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', `${name}.key`];
    const args = ['req', '-x509', ...key, '-days', '1', '-subj', `/CN=Test ${name}`, '-out', `${name}.pem`];
    execFileSync(openssl, [...args, ...more], { cwd: folder, stdio: 'pipe' });
  };
  make('ca');
  const extensions = [`subjectAltName=${names}`, 'basicConstraints=CA:FALSE'];
  make('server', '-CA', 'ca.pem', '-CAkey', 'ca.key', ...extensions.flatMap((each) => ['-addext', each]));
  const [ca, cert, key] = ['ca.pem', 'server.pem', 'server.key'].map((file) => join(folder, file));
  return { ca, natsConfig: `tls { cert_file: "${cert}", key_file: "${key}", timeout: 30 }\n` };
}
