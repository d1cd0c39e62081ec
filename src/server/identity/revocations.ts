/** Tells every server that a credential has ended. News may be lost, since open streams are also rechecked. */
export interface Revocations {
  /** Call once the credential is gone from storage. It never throws. */
  announce(credentialId: string): void;
  /** Hears every announcement, this server's included. Returns a function that stops listening. */
  listen(listener: (credentialId: string) => void): () => void;
}

/** For a single server. */
export function localRevocations(): Revocations {
  const listeners = new Set<(credentialId: string) => void>();
  return {
    announce: (credentialId) => listeners.forEach((listener) => listener(credentialId)),
    listen: (listener) => {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
