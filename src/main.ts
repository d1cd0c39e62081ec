import type { ApplicationConfig } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app/app';
import { serverConfig } from './app/modes/server/server.config';

/** One build serves both. Only the static demo's page has this tag, and only it fetches the demo's code. */
async function chooseConfig(): Promise<ApplicationConfig> {
  if (!document.querySelector('meta[name="tickbook-demo"]')) return serverConfig;
  return (await import('./app/modes/demo/demo.config')).demoConfig;
}

chooseConfig()
  .then((config) => bootstrapApplication(App, config))
  .catch(reportError);
