import { Injectable } from '@angular/core';

export interface Tone {
  readonly hertz: number;
  readonly seconds: number;
  /** From 0 to 1. */
  readonly volume: number;
}

/** An exponential ramp cannot reach zero. */
const SILENT = 0.0001;
/** A tone that starts at full volume clicks. */
const ATTACK_SECONDS = 0.005;

/** Plays short tones. The page has no audio context until the first one. */
@Injectable({ providedIn: 'root' })
export class Beeper {
  private context: AudioContext | undefined;

  /** Browsers allow no sound before the user has touched the page. Such a tone is dropped, not played late. */
  play({ hertz, seconds, volume }: Tone): void {
    if ('userActivation' in navigator && !navigator.userActivation.hasBeenActive) return;
    const context = (this.context ??= new AudioContext());
    if (context.state === 'suspended')
      context.resume().catch((error: unknown) => console.warn('Sound could not be started.', error));
    const start = context.currentTime;
    const envelope = new GainNode(context, { gain: SILENT });
    envelope.gain
      .setValueAtTime(SILENT, start)
      .exponentialRampToValueAtTime(volume, start + ATTACK_SECONDS)
      .exponentialRampToValueAtTime(SILENT, start + seconds);
    const oscillator = new OscillatorNode(context, { type: 'triangle', frequency: hertz });
    oscillator.connect(envelope).connect(context.destination);
    oscillator.start(start);
    oscillator.stop(start + seconds);
  }
}
