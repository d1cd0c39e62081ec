import * as z from 'zod';
import { plainText } from './primitives';

const MAX_LENGTH = 100;
const MAX_NAMES = 1000;

/** The channels that one request may name. Whether each exists is answered channel by channel. */
export const channelNames = z
  .array(plainText.max(MAX_LENGTH, `a channel's name must be at most ${MAX_LENGTH} characters`))
  .max(MAX_NAMES, `must name at most ${MAX_NAMES} channels`);
