import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { collect, inlineContext, inOrder } from "../../src/jobs/runtime/context.ts";
import { LatestJob } from "../../src/jobs/runtime/latest-job.ts";
import { WorkerPool } from "../../src/jobs/runtime/worker-pool.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A pool whose workers answer a request after as many milliseconds as its argument says. */
function createPool(size) {
  const threads = [];
  const pool = new WorkerPool(size, (onReply, crash) => {
    const thread = { crash, ended: false, asked: [] };
    thread.post = ({ args }) =>
      thread.asked.push(args[0]) && setTimeout(onReply, args[0], { result: args[0] });
    thread.end = () => Object.assign(thread, { ended: true });
    threads.push(thread);
    return thread;
  });
  return { pool, threads };
}

test("results come in order, whichever finishes first", async () => {
  const context = createPool(3).pool.context();
  const times = [50, 10, 30, 5, 40, 1, 2, 3, 90, 4, 7];
  const results = collect(inOrder(context, times.length, (k) => context.run("wait", times[k])));
  await vi.runAllTimersAsync();
  expect(await results).toEqual(times);
});

test("cancelling drops queued tasks, and replaces a worker that overruns", async () => {
  const { pool, threads } = createPool(1);
  const controller = new AbortController();
  const old = pool.context({ signal: controller.signal });
  const dropped = Promise.allSettled([old.run("wait", 60_000), old.run("wait", 1)]);
  controller.abort();
  const next = pool.context().run("wait", 2);
  await vi.advanceTimersByTimeAsync(500);
  expect((await dropped).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect(await next).toBe(2);
  expect(threads).toMatchObject([
    { ended: true, asked: [60_000] },
    { ended: false, asked: [2] },
  ]);
});

test("a crashed worker's task is tried again, but not for ever", async () => {
  const { pool, threads } = createPool(1);
  const survivor = pool.context().run("wait", 10);
  threads[0].crash("out of memory");
  await vi.runAllTimersAsync();
  expect(await survivor).toBe(10);
  const doomed = pool.context().run("wait", 10);
  for (const k of [1, 2, 3]) threads[k].crash("out of memory");
  await expect(doomed).rejects.toThrow("a worker crashed: out of memory");
});

test("closing the pool refuses the tasks that wait, run or come later", async () => {
  const { pool } = createPool(1);
  const context = pool.context();
  const tasks = [context.run("wait", 10), context.run("wait", 10)];
  pool.close();
  for (const task of [...tasks, context.run("wait", 10)])
    await expect(task).rejects.toThrow("the workers were stopped");
});

test("of many requests, the first is shown, the last wins, and those between never start", async () => {
  const latest = new LatestJob();
  const signals = new Map();
  for (let k = 0; k < 100; k++) {
    latest.request(async (signal, shown) => {
      signals.set(k, signal);
      await new Promise(() => setTimeout(shown, 20));
    });
  }
  await vi.runAllTimersAsync();
  expect([...signals].map(([k, signal]) => [k, signal.aborted])).toEqual([
    [0, true],
    [99, false],
  ]);
});

test("on the calling thread, an abort is heard between tasks that were asked for together", async () => {
  vi.useRealTimers();
  const controller = new AbortController();
  const done = [];
  const work = (k) => {
    if (k === 1) setTimeout(() => controller.abort());
    for (const from = Date.now(); Date.now() < from + 40; );
    done.push(k);
  };
  const context = inlineContext({ work }, controller);
  await Promise.allSettled([0, 1, 2, 3].map((k) => context.run("work", k)));
  expect(done).toEqual([0, 1]);
});
