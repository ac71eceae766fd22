import { type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { openDialog } from "../state/store.ts";
import { NoticeView } from "./notice.tsx";

interface Props {
  readonly title: string;
  readonly isWide?: boolean;
  readonly children: ReactNode;
  /** It stays in sight, however far the dialog is scrolled. */
  readonly footer?: ReactNode;
  /** What Escape does in place of closing the dialog. */
  readonly onEscape?: () => void;
}

export function Dialog({ title, isWide, children, footer, onEscape }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const end = useRef<HTMLDivElement>(null);
  const [hasMore, setHasMore] = useState(false);
  const id = useId();
  useEffect(() => {
    dialog.current?.showModal();
    const observer = new IntersectionObserver((entries) => setHasMore(!entries.at(-1)?.isIntersecting));
    observer.observe(end.current as Element);
    return () => observer.disconnect();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={isWide ? "wide" : ""}
      aria-labelledby={id}
      onCancel={(event) => {
        // A file chooser that is closed fires this event too.
        if (!onEscape || event.target !== dialog.current) return;
        event.preventDefault();
        onEscape();
      }}
      onClose={() => openDialog(null)}
    >
      <header>
        <h2 id={id}>{title}</h2>
        <button type="button" className="quiet" aria-label="Close" onClick={() => dialog.current?.close()}>
          ×
        </button>
      </header>
      <div className="dialog-body">
        {children}
        <div ref={end} className="dialog-end" />
      </div>
      <div className="dialog-more" hidden={!hasMore} aria-hidden>
        <span>More below ↓</span>
      </div>
      <footer>
        <NoticeView />
        {footer}
      </footer>
    </dialog>
  );
}
