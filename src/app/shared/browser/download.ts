/** Long enough for the browser to have started on the file. */
const RELEASE_MS = 60_000;

/** Hands a file to the browser's downloads. */
export function download(document: Document, name: string, file: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), RELEASE_MS);
}
