import { ElementRef, inject, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Observable } from 'rxjs';

/** The calling component's height in pixels: 0 until it is laid out, and while it is hidden. */
export function injectHostHeight(): Signal<number> {
  return injectHostSize('height');
}

/** Likewise its width. */
export function injectHostWidth(): Signal<number> {
  return injectHostSize('width');
}

function injectHostSize(side: 'width' | 'height'): Signal<number> {
  const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  const sizes = new Observable<number>((subscriber) => {
    const observer = new ResizeObserver(([entry]) => subscriber.next(entry?.contentRect[side] ?? 0));
    observer.observe(host);
    return () => observer.disconnect();
  });
  return toSignal(sizes, { initialValue: 0 });
}
