// The entry point of the thread that `WriterThread` starts.
import { parentPort, workerData } from 'node:worker_threads';
import Database from 'better-sqlite3';
import { errorCode } from './platform/user-error';
import { SqliteSql } from './storage/sqlite/sqlite-sql';
import { LOCK_WAIT_MS, prepareForWriting } from './storage/sqlite/write-settings';
import type { FromWriter, ToWriter } from './storage/sqlite/writer-thread';

const database = new Database(workerData as string, { timeout: LOCK_WAIT_MS, fileMustExist: true });
prepareForWriting(database);
const sql = new SqliteSql(database);
const answer = (message: FromWriter): void => parentPort?.postMessage(message);

parentPort?.on('message', (writes: ToWriter) => {
  if (writes === null) {
    database.close();
    parentPort?.close();
    return;
  }
  sql.writeAll(writes).then(
    (changes) => answer({ changes }),
    (error: unknown) =>
      answer({ message: error instanceof Error ? error.message : String(error), code: errorCode(error) }),
  );
});
