/* global document */
// Gives the manual the desk's theme before its first paint.
try {
  document.documentElement.dataset.theme =
    JSON.parse(localStorage.getItem('tickbook.theme'))?.value ?? 'dark';
} catch (error) {
  console.warn('The theme could not be read, so the default applies.', error);
}
