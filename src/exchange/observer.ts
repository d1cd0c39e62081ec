/** What the exchange tells its host, for logs and metrics. */
export interface Observer {
  /** Something failed that no caller is waiting to hear about. */
  failed(activity: string, error: unknown): void;
}
