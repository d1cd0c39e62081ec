import {
  type ApplicationConfig,
  ErrorHandler,
  inject,
  provideAppInitializer,
  provideBrowserGlobalErrorListeners,
} from '@angular/core';
import { provideRouter, withComponentInputBinding, withRouterConfig } from '@angular/router';
import { routes } from './app.routes';
import { PageErrors } from './telemetry/page-errors';
import { Theme } from './theme/theme';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    { provide: ErrorHandler, useExisting: PageErrors },
    provideAppInitializer(() => void inject(Theme)),
    // `?transport=` has to outlive a change of market, or a reload would drop it.
    provideRouter(
      routes,
      withComponentInputBinding(),
      withRouterConfig({ defaultQueryParamsHandling: 'preserve' }),
    ),
  ],
};
