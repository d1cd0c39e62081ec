/** A token that opens an account. Only its hash is kept, so a copy of the database opens nothing. */
export interface Credential {
  readonly hash: string;
  readonly accountId: string;
  readonly createdAt: number;
}

export interface IdentityStore {
  addCredential(credential: Credential): Promise<void>;
  credential(hash: string): Promise<Credential | undefined>;
}
