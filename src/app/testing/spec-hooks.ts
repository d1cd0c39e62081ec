import { TestBed } from '@angular/core/testing';
import { localeOverride } from '../shared/format/locale';

const cleanUps = [];

/** Runs once the spec is over and its components and services are destroyed. */
export function afterSpec(cleanUp) {
  cleanUps.push(cleanUp);
}

afterEach(async () => {
  TestBed.resetTestingModule();
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  if (localeOverride()) localeOverride.set('');
  localStorage.clear();
  sessionStorage.clear();
});
