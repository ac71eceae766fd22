/** `shown` tells the queue that the user has seen something of this request. */
export type Job = (signal: AbortSignal, shown: () => void) => Promise<void>;

/** How long a request may hold up a newer one while it has shown nothing. */
const TIMEOUT_MILLISECONDS = 700;

/**
 * Runs one job at a time, and the newest request wins. The running job may first show its first result:
 * if every request cancelled the last at once, a dragged control would never show anything.
 */
export class LatestJob {
  private running: AbortController | null = null;
  private waiting: Job | null = null;
  private mayReplace = true;

  request(job: Job): void {
    this.waiting = job;
    this.advance();
  }

  cancel(): void {
    this.waiting = null;
    this.mayReplace = true;
    this.running?.abort();
    this.running = null;
  }

  private advance(): void {
    const job = this.waiting;
    if (!job || !this.mayReplace) return;
    this.cancel();
    const controller = new AbortController();
    this.running = controller;
    this.mayReplace = false;
    const release = (): void => {
      clearTimeout(timer);
      if (this.running !== controller) return;
      this.mayReplace = true;
      this.advance();
    };
    const timer = setTimeout(release, TIMEOUT_MILLISECONDS);
    job(controller.signal, release).then(release, release);
  }
}
