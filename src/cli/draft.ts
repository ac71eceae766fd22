import { closeSync, fchmodSync, openSync, renameSync, rmSync } from "node:fs";
import { constants } from "node:os";
import { basename, dirname, join } from "node:path";
import { quote } from "../base/input-error.ts";
import { describeSystemError } from "./system-error.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/**
 * A hidden file that takes another's place once it is whole, and that a signal removes. While it exists, signals
 * wait for the event loop, so it must not be open during a long computation on this thread.
 */
export class Draft {
  private readonly target: string;
  readonly path: string;
  /** Stops another program that writes to the draft. */
  beforeRemoval?: () => void;
  private file: number | undefined;

  constructor(target: string, { isHidden = true } = {}) {
    this.target = target;
    // Not the process id, which repeats in containers and across a cluster's machines.
    const tag = Math.random().toString(36).slice(2, 10);
    this.path = join(dirname(target), `${isHidden ? "." : ""}${basename(target).slice(0, 64)}.${tag}.part`);
  }

  open(mode?: number): number {
    for (const signal of SIGNALS) process.on(signal, this.onSignal);
    this.file = openSync(this.path, "wx", mode);
    try {
      if (mode !== undefined) fchmodSync(this.file, mode);
    } catch {
      // Some file systems have no modes.
    }
    return this.file;
  }

  /** From here on the result is never deleted. */
  commit(): void {
    closeSync(this.file as number);
    this.file = undefined;
    try {
      renameSync(this.path, this.target);
    } catch (error) {
      throw new Error(
        `cannot replace ${quote(basename(this.target))}: ${describeSystemError(error)}; the result is kept as "${this.path}"`,
      );
    }
  }

  /** Removes the draft unless it was committed, and gives signals back their default effect. */
  release(): void {
    if (this.file !== undefined) {
      this.beforeRemoval?.();
      rmSync(this.path, { force: true });
      // A write may be under way, so the descriptor is left for the process's end to close.
      this.file = undefined;
    }
    for (const signal of SIGNALS) process.off(signal, this.onSignal);
  }

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    try {
      this.release();
      // Dying of the signal tells a shell to stop its script too.
      process.kill(process.pid, signal);
    } finally {
      // Windows cannot raise SIGHUP, and a container's first process ignores its own signals.
      process.exit(128 + constants.signals[signal]);
    }
  };
}
