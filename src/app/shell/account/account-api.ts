import { DOCUMENT, inject, Injectable } from '@angular/core';
import { map, type Observable } from 'rxjs';
import { ACCOUNT_HEADER } from '../../../protocol/frames';
import type { ApiToken, ApiTokenList, Login, NewApiToken, PasswordChange } from '../../../protocol/identity';
import { apiUrl } from '../../backend/transport/api-url';
import { request } from '../../backend/transport/http-api';
import { SessionService } from '../../backend/transport/session';
import { withSessionLock } from '../../backend/transport/with-lock';

/** The server's identity routes. They are no part of `Api`, because no other backend has anyone to sign in. */
@Injectable()
export class AccountApi {
  private readonly baseUri = inject(DOCUMENT).baseURI;
  private readonly session = inject(SessionService);

  keep(login: Login): Observable<unknown> {
    return this.send('POST', '/users', login);
  }

  signIn(login: Login): Observable<unknown> {
    return withSessionLock(this.send('POST', '/sessions', login));
  }

  signOut(): Observable<unknown> {
    return withSessionLock(this.send('DELETE', '/sessions/current'));
  }

  changePassword(change: PasswordChange): Observable<unknown> {
    return this.send('POST', '/password', change);
  }

  tokens(): Observable<readonly ApiToken[]> {
    return this.send<ApiTokenList>('GET', '/tokens').pipe(map(({ tokens }) => tokens));
  }

  createToken(name: string): Observable<NewApiToken> {
    return this.send('POST', '/tokens', { name });
  }

  revokeToken(id: string): Observable<unknown> {
    return this.send('DELETE', `/tokens/${encodeURIComponent(id)}`);
  }

  /** Names the account on screen, so that the request is refused if another tab has switched it. */
  private send<Reply>(method: string, path: string, body?: object): Observable<Reply> {
    const accountId = this.session.accountId();
    return request(apiUrl(this.baseUri, path), {
      method,
      headers: {
        ...(body && { 'content-type': 'application/json' }),
        ...(accountId === undefined ? {} : { [ACCOUNT_HEADER]: accountId }),
      },
      body: body && JSON.stringify(body),
    });
  }
}
