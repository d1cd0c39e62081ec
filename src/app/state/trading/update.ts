import type { Command, CommandReply } from '../../../protocol/commands';
import { problem, type Problem } from '../../../protocol/problem';
import type { SavedCommand } from '../../backend/command-store/command-store';
import { isAboutSession } from '../../backend/transport/failures';
import { isCancel, wouldCancel } from './intents';
import {
  announce,
  INITIAL_MODEL,
  step,
  type Effect,
  type Message,
  type Model,
  type Step,
  type SubmitMessage,
  type TrackedCommand,
} from './model';
import { applyChannelEvent, applyReply } from './update-account';

/** Any command but a cancel that has not reached the server after this long is refused by it. */
export const COMMAND_LIFETIME_MS = 15_000;

/** Refused commands beyond this many leave the list, oldest first. */
export const REFUSED_LIMIT = 20;

/** The next model, and what should be done about it. Pure: ids and times arrive in messages. */
export function update(model: Model, message: Message): Step {
  switch (message.type) {
    case 'submit':
      return submit(model, message);
    case 'withdraw':
      // It stays listed until the store confirms that no tab has sent it.
      return find(model, message.id)?.state === 'queued' ? step(model, message) : step(model);
    case 'dismiss':
      return step(find(model, message.id)?.state === 'refused' ? without(model, message.id) : model);
    case 'restored':
      return step(restore(model, message.commands));
    case 'attempted': {
      const { id, state, attempts, problem } = message;
      const next = change(model, id, { state, attempts, ...(problem && { problem }) });
      return problem && isAboutSession(problem) ? step(next, { type: 'recheckSession' }) : step(next);
    }
    case 'accepted':
      return accept(model, message.id, message.reply);
    case 'refused':
      return refuse(model, message.id, message.problem);
    case 'withdrawn':
      return step(without(model, message.id));
    case 'circuit':
      return step({ ...model, circuit: message.state });
    case 'storeFailed':
      return step({ ...model, storeFault: message.reason });
    case 'accountChanged':
      return changeAccount(model, message.accountId);
    case 'channel':
      return applyChannelEvent(model, message.event);
  }
}

function submit(model: Model, { id, intent, now, rateLimit }: SubmitMessage): Step {
  const tracked: TrackedCommand = { id, intent, state: 'queued', attempts: 0, createdAt: now };
  const next = { ...model, commands: [...model.commands, tracked] };
  if (model.accountId === undefined) {
    const detail =
      'Nothing was sent, because there is no session yet. Sign in, or check the connection and that cookies are allowed.';
    return refuse(next, id, problem('unauthenticated', detail));
  }
  // The queue's own pacing must not be what makes a command late.
  const ahead = model.commands.filter(({ state }) => state !== 'refused').length;
  const lifetime = COMMAND_LIFETIME_MS + (rateLimit ? (ahead * 1000) / rateLimit.commandsPerSecond : 0);
  const deadline = isCancel(intent) ? {} : { expiresAt: new Date(now + lifetime).toISOString() };
  const command: Command = { ...intent, id, ...deadline };
  // An order that is sent only to be cancelled could trade in between.
  const withdrawals = model.commands
    .filter((earlier) => earlier.state === 'queued' && wouldCancel(intent, earlier.intent))
    .map((earlier): Effect => ({ type: 'withdraw', id: earlier.id }));
  return step(next, ...withdrawals, { type: 'enqueue', command, createdAt: now });
}

function restore(model: Model, saved: readonly SavedCommand[]): Model {
  const restored = saved.map(
    ({ command: { id, expiresAt, ...intent }, stage, createdAt }): TrackedCommand => {
      return { id, intent, state: stage === 'unsent' ? 'queued' : 'unknown', attempts: 0, createdAt };
    },
  );
  const others = model.commands.filter(({ id }) => !restored.some((command) => command.id === id));
  return { ...model, commands: [...restored, ...others] };
}

function accept(model: Model, id: string, reply: CommandReply): Step {
  const command = find(model, id);
  if (!command) return step(model);
  const commands = model.commands.filter((other) => other.id !== id && !isOutdatedBy(command, other));
  const applied = applyReply({ ...model, commands }, reply);
  return step(applied.model, announce({ kind: 'accepted', command, reply }), ...applied.effects);
}

/** A refused change to a position is old news once another of its kind has been accepted. */
function isOutdatedBy({ intent: accepted }: TrackedCommand, { intent, state }: TrackedCommand): boolean {
  if (state !== 'refused' || (accepted.type !== 'setExits' && accepted.type !== 'closePart')) return false;
  return intent.type === accepted.type && intent.market === accepted.market;
}

function refuse(model: Model, id: string, refusal: Problem): Step {
  const found = find(model, id);
  if (!found) return step(model);
  const command: TrackedCommand = { ...found, state: 'refused', problem: refusal };
  const { commands } = change(model, id, command);
  const surplus = commands
    .filter((other) => other.state === 'refused' && other.id !== id)
    .slice(0, 1 - REFUSED_LIMIT);
  return step(
    { ...model, commands: commands.filter((other) => !surplus.includes(other)) },
    announce({ kind: 'refused', command, problem: refusal }),
  );
}

/** The old account's commands can no longer be settled from here, and must never be sent as the new one's. */
function changeAccount(model: Model, accountId: string): Step {
  if (accountId === model.accountId) return step(model);
  const { commands, storeFault } = model;
  return commands
    .filter(({ state }) => state !== 'refused')
    .reduce(
      (before, { id, state }) => {
        const detail =
          state === 'queued'
            ? 'The session changed to another account before this was sent.'
            : 'The session changed before this was settled. It can only have affected the previous account.';
        const after = refuse(before.model, id, problem('account_mismatch', detail));
        return step(after.model, ...before.effects, ...after.effects);
      },
      step({ ...INITIAL_MODEL, accountId, commands, storeFault }),
    );
}

function find(model: Model, id: string): TrackedCommand | undefined {
  return model.commands.find((command) => command.id === id);
}

function change(model: Model, id: string, changes: Partial<TrackedCommand>): Model {
  return {
    ...model,
    commands: model.commands.map((command) => (command.id === id ? { ...command, ...changes } : command)),
  };
}

function without(model: Model, id: string): Model {
  return { ...model, commands: model.commands.filter((command) => command.id !== id) };
}
