import * as z from 'zod';
import { epochMs, plainText } from './primitives';

const NAME_RULE = 'must be 2 to 64 letters, digits or . _ @ + -';

/** Names are ASCII and ignore case, so that no two look alike. */
const userName = z
  .string()
  .trim()
  .regex(/^[\w.@+-]{2,64}$/, NAME_RULE)
  .toLowerCase();

const newPassword = z.string().min(8, 'must have at least 8 characters').max(256);

/** `POST /users`. */
export const newUserSchema = z.strictObject({ name: userName, password: newPassword });
export type Login = z.infer<typeof newUserSchema>;

export const userSchema = z.object({ name: z.string(), accountId: z.string() });
export type User = z.infer<typeof userSchema>;

/** `POST /sessions`: both fields to sign in, or neither for a new guest. */
export const sessionRequestSchema = z
  .strictObject({ name: userName.optional(), password: z.string().max(256).optional() })
  .refine(
    ({ name, password }) => (name === undefined) === (password === undefined),
    'needs both a name and a password, or neither',
  );

/** `POST /password`. */
export const passwordChangeSchema = z.strictObject({ currentPassword: z.string().max(256), newPassword });
export type PasswordChange = z.infer<typeof passwordChangeSchema>;

/** `POST /tokens`. */
export const tokenRequestSchema = z.strictObject({ name: plainText.trim().min(1).max(64) });

const apiTokenSchema = z.object({ id: z.string(), name: z.string(), createdAt: epochMs });
export type ApiToken = z.infer<typeof apiTokenSchema>;

/** The only reply that holds the token itself. */
export const newApiTokenSchema = apiTokenSchema.extend({ token: z.string() });
export type NewApiToken = z.infer<typeof newApiTokenSchema>;

export const apiTokenListSchema = z.object({ tokens: z.array(apiTokenSchema) });
export type ApiTokenList = z.infer<typeof apiTokenListSchema>;
