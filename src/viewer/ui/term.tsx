import type { ReactElement } from "react";

/** A word in running text that `Explanation` explains. */
export const Term = ({ means, children }: { means: string; children: string }): ReactElement => (
  <abbr data-term title={means} tabIndex={0}>
    {children}
  </abbr>
);
