import type { ApplicationConfig } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app/app';
import { configureApp } from './app/modes/app.config';
import { routes } from './app/modes/app.routes';

/** One build serves both. Only the static demo's page has this tag, and only it fetches the demo's code. */
async function chooseConfig(): Promise<ApplicationConfig> {
  if (!document.querySelector('meta[name="tickbook-demo"]')) return configureApp(routes);
  return (await import('./app/modes/demo/demo.config')).demoConfig;
}

chooseConfig()
  .then((config) => bootstrapApplication(App, config))
  .catch(reportError);
