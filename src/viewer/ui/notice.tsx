import { type ReactElement, useEffect } from "react";
import { notify, useStore } from "../state/store.ts";

const NOTICE_MILLISECONDS = 9000;

export function NoticeView(): ReactElement | null {
  const notice = useStore((store) => store.notice);
  useEffect(() => {
    if (!notice || notice.isError) return;
    const timer = setTimeout(notify, NOTICE_MILLISECONDS, null);
    return () => clearTimeout(timer);
  }, [notice]);
  if (!notice) return null;
  return (
    <div className="notice card" role="alert" data-error={notice.isError}>
      <p>{notice.text}</p>
      {notice.action && (
        <button type="button" onClick={notice.action.run}>
          {notice.action.label}
        </button>
      )}
      <button type="button" className="quiet" aria-label="Dismiss" onClick={() => notify(null)}>
        ×
      </button>
    </div>
  );
}
