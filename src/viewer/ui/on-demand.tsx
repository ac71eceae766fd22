import { type ComponentType, type ReactElement, useEffect, useState } from "react";

/** A component whose code loads when it first renders. React's `lazy` would hold it back for 300 ms more. */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  meanwhile: ReactElement | null = null,
): ComponentType<Props> {
  let loaded: ComponentType<Props> | undefined;
  return function OnDemand(props: Props): ReactElement | null {
    const [{ Loaded, error }, setOutcome] = useState<{ Loaded?: typeof loaded; error?: unknown }>({
      Loaded: loaded,
    });
    useEffect(() => {
      if (Loaded) return;
      load().then(
        (component) => {
          loaded = component;
          setOutcome({ Loaded: component });
        },
        (error) => setOutcome({ error }),
      );
    }, [Loaded]);
    if (error) throw error;
    return Loaded ? <Loaded {...props} /> : meanwhile;
  };
}
