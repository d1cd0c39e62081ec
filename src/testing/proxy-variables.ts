/** The developer's own proxy must not come between the product and a test's loopback servers. */
export const isProxyVariable = (name: string): boolean => /^(https?|no)_proxy$/i.test(name);

export function withoutProxies(environment: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(environment).filter(([name]) => !isProxyVariable(name)));
}
