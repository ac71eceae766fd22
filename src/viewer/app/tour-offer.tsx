import { type ReactElement, useEffect, useState } from "react";
import { in3D } from "../../scene/schema/modes.ts";
import { markTourOffered } from "../state/persistence.ts";
import { useStore } from "../state/store.ts";
import { goToStep } from "../state/tour.ts";
import "../styles/tour.css";

/** It goes for good when it is answered, or the visitor moves on to another view, a dialog or anything that it would cover. */
export function TourOffer(): ReactElement | null {
  const [isOver, setOver] = useState(false);
  const hasMovedOn = useStore(
    ({ scene, dialog, tour, lessonOpen, panelOpen }) =>
      !in3D(scene) || dialog !== null || tour !== null || lessonOpen || panelOpen || scene.planes,
  );
  if (hasMovedOn && !isOver) setOver(true);
  useEffect(() => {
    if (!isOver) markTourOffered();
  }, [isOver]);
  if (isOver) return null;
  return (
    <div className="tour-offer card">
      <button type="button" onClick={() => goToStep(1)}>
        New here? Take the tour
      </button>
      <button type="button" className="quiet" aria-label="No tour" onClick={() => setOver(true)}>
        ×
      </button>
    </div>
  );
}
