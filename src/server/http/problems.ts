import type { FastifyReply, FastifyRequest } from 'fastify';
import { problem, ProblemError, toProblem, type Problem } from '../../protocol/problem';
import { errorCode } from '../platform/user-error';
import { StorageFailure } from '../storage/storage-failure';

export function problemHeaders({ status, retryAfter }: Problem): Record<string, string> {
  return {
    'content-type': 'application/problem+json; charset=utf-8',
    ...(retryAfter === undefined ? {} : { 'retry-after': String(retryAfter) }),
    ...(status === 401 ? { 'www-authenticate': 'Bearer' } : {}),
  };
}

function sendProblem(response: FastifyReply, found: Problem): void {
  void response.code(found.status).headers(problemHeaders(found)).send(JSON.stringify(found));
}

/** Answers every error, Fastify's own included, with an RFC 9457 problem. */
export function handleError(error: unknown, request: FastifyRequest, response: FastifyReply): void {
  const found = requestFault(error, request) ?? toProblem(error);
  if (found.status >= 500 && !(error instanceof ProblemError))
    request.log.error({ err: error }, 'A request failed');
  if (error instanceof StorageFailure) request.log.error({ err: error.cause }, 'Storage failed');
  sendProblem(response, found);
}

function requestFault(error: unknown, request: FastifyRequest): Problem | undefined {
  const code = errorCode(error) ?? '';
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    return problem(
      'too_large',
      `The body is larger than the limit of ${request.routeOptions.bodyLimit} bytes.`,
    );
  }
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE')
    return problem('malformed', 'The body must be sent as application/json.');
  if (error instanceof Error && 'statusCode' in error && Number(error.statusCode) < 500) {
    return problem('malformed', `The request is malformed: ${error.message.slice(0, 200)}.`);
  }
  return undefined;
}
