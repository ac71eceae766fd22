import type { ReactElement } from "react";
import { useReference } from "../state/workers.ts";

export function StatusLine({ parts, ...own }: { parts: string[]; task: string; done: number }): ReactElement {
  const reference = useReference((state) => state.done);
  const { task, done } = reference === null ? own : { task: "reference orbit", done: reference };
  return (
    <footer className="status" aria-busy={done < 1} data-task={task}>
      <p role="status" title={parts.join("\n")}>
        {parts.join(" · ")}
      </p>
      <label>
        <span>{task}</span> <progress value={done} />
      </label>
    </footer>
  );
}
