import { signal, untracked, type WritableSignal } from '@angular/core';

/** A signal that reports each write at once. An effect would miss the last one before its owner's end. */
export function observedSignal<T>(initial: T, written: (value: T) => void): WritableSignal<T> {
  const state = signal(initial);
  const setInMemory = state.set.bind(state);
  state.set = (value) => {
    setInMemory(value);
    written(value);
  };
  state.update = (change) => state.set(change(untracked(state)));
  return state;
}
