import {
  type ApplicationConfig,
  ErrorHandler,
  inject,
  provideAppInitializer,
  provideBrowserGlobalErrorListeners,
} from '@angular/core';
import {
  provideRouter,
  withComponentInputBinding,
  withRouterConfig,
  type RouterFeatures,
  type Routes,
} from '@angular/router';
import { Theme } from '../shared/theme/theme';
import { PageErrors } from '../state/telemetry/page-errors';

export function configureApp(routes: Routes, ...features: RouterFeatures[]): ApplicationConfig {
  return {
    providers: [
      provideBrowserGlobalErrorListeners(),
      { provide: ErrorHandler, useExisting: PageErrors },
      provideAppInitializer(() => void inject(Theme)),
      // `?transport=` has to outlive a change of market, or a reload would drop it.
      provideRouter(
        routes,
        withComponentInputBinding(),
        withRouterConfig({ defaultQueryParamsHandling: 'preserve' }),
        ...features,
      ),
    ],
  };
}
