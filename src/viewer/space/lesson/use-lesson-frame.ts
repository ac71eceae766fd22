import { useEffect, useRef, useState } from "react";
import type { LessonFrame, LessonRequest } from "../../../jobs/tasks/lesson-task.ts";
import { createPool } from "../../state/workers.ts";

interface Drawn {
  readonly key?: string;
  readonly frame?: LessonFrame;
  readonly error?: unknown;
}

/**
 * The latest picture of the lesson. Each is asked for once the last has come, so that one worker draws them all from
 * the steps that it remembers, and never waits behind the scene's own work.
 */
export function useLessonFrame(request: LessonRequest | null): Drawn & { isCurrent: boolean } {
  const pool = useRef<ReturnType<typeof createPool>>(null);
  const isBusy = useRef(false);
  const [drawn, setDrawn] = useState<Drawn>({});
  const key = JSON.stringify(request);

  useEffect(() => {
    pool.current = createPool();
    return () => pool.current?.close();
  }, []);
  useEffect(() => {
    if (!request || isBusy.current || key === drawn.key) return;
    isBusy.current = true;
    const finish = (outcome: Drawn): void => {
      isBusy.current = false;
      setDrawn({ key, ...outcome });
    };
    pool.current
      ?.context()
      .run("showLessonStep", request)
      .then(
        (frame) => finish({ frame }),
        (error) => finish({ error }),
      );
  });
  return { ...drawn, isCurrent: !request || key === drawn.key };
}
