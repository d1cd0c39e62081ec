import type { Logger } from 'pino';
import type { Commit } from '../../exchange/ports/journal';
import type { Observer } from '../../exchange/ports/observer';
import type { Metrics } from './metrics';
import type { Tracing } from './tracing';

/** Turns the exchange's reports into metrics, spans and log lines. A command's id is on every line that it causes. */
export function observeExchange(log: Logger, metrics: Metrics, tracing?: Tracing): Observer {
  const committed = ({ receipts, fills }: Commit): void => {
    for (const { accountId, commandId, answer } of receipts) {
      const outcome = 'problem' in answer ? answer.problem.code : 'accepted';
      metrics.commands.inc({ outcome });
      const orderId = 'reply' in answer ? answer.reply.order?.id : undefined;
      log.info({ commandId, accountId, outcome, orderId }, 'Command stored');
    }
    metrics.fills.inc(fills.length);
    for (const { accountId, fill } of fills) {
      const { commandId, orderId, id: fillId, market, side, price, size } = fill;
      log.info(
        { commandId: commandId.toLowerCase(), accountId, orderId, fillId, market, side, price, size },
        'Fill stored',
      );
    }
  };
  return {
    failed(activity, error) {
      metrics.failures.inc();
      log.error({ err: error }, `A failure in ${activity}`);
    },
    committing(commit) {
      const stopTimer = metrics.commitSeconds.startTimer();
      const endSpans = tracing?.committing(commit);
      return () => {
        stopTimer();
        endSpans?.();
        committed(commit);
      };
    },
    repeated(accountId, commandId) {
      metrics.duplicates.inc();
      log.info({ commandId, accountId }, 'Command repeated');
    },
    sent: (frame, skipped) => metrics.sent(frame, skipped),
    resynced: (marketId) => metrics.resyncs.inc({ venue: marketId.split(':')[0] ?? '' }),
  };
}
