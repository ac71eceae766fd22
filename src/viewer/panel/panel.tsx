import { LevaPanel, useControls, useCreateStore } from "leva";
import { type ReactElement, useState } from "react";
import { createPortal } from "react-dom";
import { isUpright } from "../../plane/geometry/orientation.ts";
import { STAGE_LOOKS } from "../../scene/presets/looks.ts";
import type { Scene } from "../../scene/schema/fields.ts";
import { hasScheme, isCustom } from "../../scene/schema/formulas.ts";
import { hasEffect } from "../../scene/schema/has-effect.ts";
import { in3D, isSolid, modeOf, showsCloud } from "../../scene/schema/modes.ts";
import { unitsOf } from "../../scene/schema/tricomplex.ts";
import { WEIGHTS } from "../../system/schemes.ts";
import { useStore } from "../state/store.ts";
import { COLOURING_CONTROLS, hasEscapePane } from "./colouring-controls.ts";
import type { Control } from "./control.ts";
import { exactInput } from "./control-row.tsx";
import { Explanation } from "./explanation.tsx";
import { Formula } from "./formula.tsx";
import { listConstantControls } from "./formula-controls.ts";
import { STAGE_CONTROLS } from "./light-controls.ts";
import { LightPad } from "./light-pad.tsx";
import { Looks } from "./looks.tsx";
import { PALETTE_CONTROLS, usesPalette } from "./palette-controls.ts";
import { PaletteEditor } from "./palette-editor.tsx";
import { LAB_CONTROLS, ORIENTATION_CONTROLS, RAY_CONTROLS, SWEEP_CONTROLS } from "./plane-controls.ts";
import { SCHEME_CONTROLS, SET_CONTROLS } from "./set-controls.ts";
import { CLOUD_CONTROLS, LOOK_CONTROLS, SLICE_CONTROLS, SOLID_CONTROLS } from "./space-controls.ts";

interface Group {
  readonly title: string;
  readonly controls: readonly Control[];
  /** Shown above the controls. */
  readonly editor?: ReactElement;
  when?(scene: Scene): boolean;
  /** Folded while this holds and the user has not unfolded it. */
  isAdvanced?(scene: Scene): boolean;
}

const hasRays = ({ rays, equipotentials }: Scene): boolean => rays !== null || equipotentials > 0;

const GROUPS: Group[] = [
  { title: "Sweep", controls: SWEEP_CONTROLS, when: (scene) => modeOf(scene) === "sweep" },
  { title: "Set", controls: SET_CONTROLS },
  {
    title: "Polynomial and scheme",
    controls: SCHEME_CONTROLS,
    when: (scene) => hasScheme(scene) || ["a", "m", "b", ...WEIGHTS].some((name) => hasEffect(scene, name)),
    isAdvanced: (scene) =>
      scene.scheme === "picard" && scene.degree === 2 && !isCustom(scene) && scene.finder === null,
  },
  { title: "Slice", controls: SLICE_CONTROLS, when: in3D },
  { title: "Solid", controls: SOLID_CONTROLS, when: (scene) => isSolid(modeOf(scene)) },
  { title: "Cloud", controls: CLOUD_CONTROLS, when: showsCloud },
  { title: "Pictures", controls: LAB_CONTROLS, when: (scene) => modeOf(scene) === "lab" },
  {
    title: "Turn and flip",
    controls: ORIENTATION_CONTROLS,
    when: (scene) => modeOf(scene) === "lab" || (modeOf(scene) === "sweep" && !isUpright(scene)),
    isAdvanced: isUpright,
  },
  {
    title: "External rays",
    controls: RAY_CONTROLS,
    when: (scene) =>
      (modeOf(scene) === "lab" || (in3D(scene) && scene.planes)) &&
      (hasRays(scene) || (scene.set !== "newton" && !(in3D(scene) && unitsOf(scene)))),
    isAdvanced: (scene) => !hasRays(scene),
  },
  { title: "Look", controls: LOOK_CONTROLS, editor: <Looks /> },
  {
    title: "Light and lens",
    controls: STAGE_CONTROLS,
    editor: <LightPad />,
    when: in3D,
    isAdvanced: () => true,
  },
  { title: "Colouring", controls: COLOURING_CONTROLS, when: hasEscapePane, isAdvanced: () => true },
  {
    title: "Palette",
    controls: PALETTE_CONTROLS,
    editor: <PaletteEditor />,
    when: usesPalette,
    isAdvanced: ({ palette }) =>
      !palette.startsWith("#") || STAGE_LOOKS.some(({ fields }) => fields.palette === palette),
  },
];

const THEME = {
  colors: { elevation1: "transparent", elevation2: "transparent" },
  fonts: { mono: "var(--font)", sans: "var(--font)" },
  fontSizes: { root: "12.5px" },
  space: { rowGap: "0px", md: "0px", sm: "0px" },
};

/** A native disclosure in place of leva's folder, which the keyboard cannot open. */
function GroupView({ title, controls, editor, when, isAdvanced }: Group): ReactElement {
  const store = useCreateStore();
  useControls(() => Object.fromEntries(controls.map((control, k) => [k, exactInput({ control })])), {
    store,
  });
  const isShown = useStore(({ scene }) => when?.(scene) ?? true);
  const isNeeded = useStore(({ scene }) => !isAdvanced?.(scene));
  const [wasNeeded, setWasNeeded] = useState(isNeeded);
  if (isNeeded && !wasNeeded) setWasNeeded(true);
  return (
    <details hidden={!isShown} open={wasNeeded}>
      <summary>{title}</summary>
      {isShown && editor}
      {isShown && <LevaPanel store={store} theme={THEME} titleBar={false} hideCopyButton fill flat />}
    </details>
  );
}

/** Made anew when the constants' names change, or one stops being real. */
function ConstantsView(): ReactElement | null {
  const [shape, setShape] = useState({ key: "", controls: [] as Control[] });
  const constants = useStore(({ scene }) => scene.let);
  const key = Object.keys(constants ?? {}).join();
  const needed = listConstantControls(constants ?? {});
  if (key !== shape.key || needed.length > shape.controls.length) setShape({ key, controls: needed });
  return key ? (
    <GroupView key={`${shape.key} ${shape.controls.length}`} title="Constants" controls={shape.controls} />
  ) : null;
}

export function Panel(): ReactElement {
  return (
    <>
      <Formula />
      <ConstantsView />
      {GROUPS.map((group) => (
        <GroupView key={group.title} {...group} />
      ))}
      {createPortal(<Explanation />, document.body)}
    </>
  );
}
