import type { ReactElement } from "react";
import { toTrueSize } from "../../math/frame.ts";
import { type CloudContent, countPoints, type SolidContent } from "../../render/content/content.ts";
import { axisNames, UNIT_LABELS } from "../../render/overlays/axes.ts";
import { LIMITS } from "../../scene/parse/limits.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { schemeTitle } from "../../scene/schema/formulas.ts";
import { modeOf } from "../../scene/schema/modes.ts";
import { unitsOf } from "../../scene/schema/tricomplex.ts";
import { unitOf } from "../../space/slice.ts";
import { sumVolume } from "../../space/solid/solid.ts";
import { findFittedDistance, useContent } from "../state/content.ts";
import { useSpecialPoints } from "../state/special-points.ts";
import { useHasStarted } from "../state/start-up.ts";
import { useScene } from "../state/store.ts";
import { counted, describeConstant, equateReal, short, shortParts, shortReal } from "../ui/format.ts";
import { StatusLine } from "../ui/status-line.tsx";

function sliceWords(scene: Scene, isCloud: boolean): string {
  const { slice, project } = scene;
  if (unitsOf(scene)) {
    const units = axisNames(scene).join(", ");
    return isCloud && project
      ? `projected onto ${units}`
      : `slice along ${units} through ${shortParts(scene.origin)}`;
  }
  const unit = unitOf(slice.normal);
  const name =
    unit < 0 || slice.normal[unit] < 0 || slice.tilt.some(Boolean) ? "n·w" : unit ? UNIT_LABELS[unit] : "Re";
  return isCloud && project
    ? `projected along ${name === "n·w" ? "n" : name}`
    : `slice ${name} ${equateReal(slice.offset)}`;
}

function cloudWords({ spec, whole: { filled }, chunks }: CloudContent, scene: Scene): string[] {
  const count = Math.min(spec.points, countPoints(chunks));
  const part =
    spec.part === "core"
      ? `core ${spec.systems.map(() => "J").join(" × ")}`
      : filled
        ? "boundary"
        : "boundary (equal to the core)";
  const capped = scene.points > LIMITS.viewerPoints ? ", the viewer's limit" : "";
  return [part, `${spec.method.toUpperCase()}, ${counted(count, "point")}${capped}`];
}

function solidWords(
  { lattice, tables, region, iterations, shellLevels }: SolidContent,
  scene: Scene,
): string[] {
  const volume = (key: "bare" | "inside"): string =>
    shortReal(toTrueSize(lattice.frame, sumVolume(lattice, tables[0][key], tables[1][key]), 3));
  const layers =
    scene.peel === "single" ? `escape time over ${iterations}` : `layers at ${shellLevels.join(", ")} steps`;
  return [
    ...(modeOf(scene) === "layers" ? [layers] : []),
    `${lattice.counts.join(" × ")} voxels${lattice.dropsFilaments ? ", filaments left out" : ""}`,
    `volume${region ? " in view" : ""} ${volume("bare")}${scene.thicken ? `, thickened ${volume("inside")}` : ""}`,
    ...(scene.iterations === null ? [counted(iterations, "iteration")] : []),
  ];
}

export function SpaceStatus(): ReactElement {
  const scene = useScene();
  const content = useContent();
  const { cloud, solid, problem, cloudDone, solidDone, wallsDone, drawn } = content;
  const magnification = scene.camera ? findFittedDistance(content, scene) / scene.camera.distance : 1;
  const isCloud = modeOf(scene) === "cloud";
  const set =
    scene.set === "julia"
      ? `${isCloud ? "Julia set" : "Filled Julia set"}, ${describeConstant(scene.c)}`
      : scene.set === "mandelbrot"
        ? "Mandelbrot set"
        : "Newton's method";
  const points = useSpecialPoints(scene, useHasStarted());
  const isDendrite = points.length > 0 && points.every((point) => point?.kind === "misiurewicz");
  const details = [
    ...(solid && !isCloud ? solidWords(solid, scene) : []),
    ...(cloud ? cloudWords(cloud, scene) : []),
  ];
  const parts = [
    ...(isDendrite ? [`${unitsOf(scene) ? "Tricomplex" : "Bicomplex"} dendrite`] : []),
    set,
    ...(scene.formula === null ? [] : [scene.formula]),
    ...(scene.scheme === "picard" && scene.steps === null ? [] : [schemeTitle(scene)]),
    sliceWords(scene, isCloud),
    ...(magnification > 1.5 ? [`zoom ${short(magnification, 2)}×`] : []),
    ...(problem ? ["nothing to show"] : details),
  ];
  const computed = Math.min(cloudDone, solidDone, wallsDone);
  return (
    <StatusLine
      parts={parts}
      task={computed < 1 ? "computing" : "refining"}
      done={computed < 1 ? computed : problem ? 1 : drawn}
    />
  );
}
