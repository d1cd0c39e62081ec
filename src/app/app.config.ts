import { type ApplicationConfig, provideBrowserGlobalErrorListeners } from '@angular/core';
import { provideRouter, withComponentInputBinding, withRouterConfig } from '@angular/router';
import { routes } from './app.routes';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    // `?transport=` has to outlive a change of market, or a reload would drop it.
    provideRouter(
      routes,
      withComponentInputBinding(),
      withRouterConfig({ defaultQueryParamsHandling: 'preserve' }),
    ),
  ],
};
