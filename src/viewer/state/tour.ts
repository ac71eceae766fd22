// Entering and leaving the tour. Its steps, and their scenes, load with the bar that shows them.

import { swapScene, useStore } from "./store.ts";

/** Sets the user's own work aside, unless the tour has done so already. Steps count from 1. */
export function goToStep(step: number): void {
  const { tour, scene, past, future, panelOpen, stripOpen, lessonOpen } = useStore.getState();
  const own = tour?.own ?? { scene, past, future, panelOpen, stripOpen, lessonOpen };
  useStore.setState({ tour: { step, own }, dialog: null, playing: false });
}

export function leaveTour(): void {
  const { tour } = useStore.getState();
  if (tour) swapScene({ ...tour.own, tour: null });
}

export const stepHash = (step: number): string => `#tour=${step}`;

/** The step that an address's hash names, if it names one. */
export function readStep(hash: string): number | null {
  const match = /^#tour(?:=(\d{1,6}))?$/i.exec(hash);
  return match && Math.max(1, Number(match[1] ?? 1));
}
