import { ElementRef, inject, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Observable } from 'rxjs';

/** The calling component's height in pixels: 0 until it is laid out, and while it is hidden. */
export function injectHostHeight(): Signal<number> {
  const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  const heights = new Observable<number>((subscriber) => {
    const observer = new ResizeObserver(([entry]) => subscriber.next(entry?.contentRect.height ?? 0));
    observer.observe(host);
    return () => observer.disconnect();
  });
  return toSignal(heights, { initialValue: 0 });
}
