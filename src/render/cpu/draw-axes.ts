import { asTrue } from "../../math/frame.ts";
import { vector3 } from "../../math/vector.ts";
import { CLIP, project, tanHalfFov } from "../camera/camera.ts";
import type { ViewState } from "../camera/view-state.ts";
import { type Axis, inksOn, listAxes, sizeAxes } from "../overlays/axes.ts";
import type { TextShape } from "../overlays/shapes.ts";
import type { Samples } from "./samples.ts";
import { drawShape, drawStroke, type StrokeEnd } from "./strokes.ts";

/** Where the places along axis `k` lie among some samples, and its label. */
export function placeAxis(state: ViewState, { name, to }: Axis, k: number, samples: Samples) {
  const { perUnit, originX, originY } = samples;
  const { line, letter, halo } = inksOn(state.scene.background);
  const toSamples = perUnit / tanHalfFov(state.scene);
  const locate = (along: number, radius: number): StrokeEnd => {
    const [x, y, depth] = project(state, asTrue(vector3((axis) => (axis === k ? along : 0))), state.lens);
    return [
      originX + x * perUnit,
      originY - y * perUnit,
      depth,
      (radius * toSamples) / (state.scene.orthographic ? 1 : depth),
    ];
  };
  const sizes = sizeAxes(state.scene);
  const [x, y, labelDepth] = locate(to + sizes.labelGap * state.camera.distance, 0);
  const height = 0.44 * sizes.label * toSamples;
  const label: TextShape = { kind: "text", text: name, at: [x, y], height, align: 0.5, colour: letter, halo };
  return { locate, colour: line, label, labelDepth };
}

function drawAxis(state: ViewState, axis: Axis, k: number, samples: Samples): void {
  const { from, to } = axis;
  const { distance } = state.camera;
  const { locate, colour, label, labelDepth } = placeAxis(state, axis, k, samples);
  const { radius, arrow } = sizeAxes(state.scene);
  // In pieces, so that those behind the eye can be left out.
  const ends = Array.from({ length: 17 }, (_, piece) => locate(from + ((to - from) * piece) / 16, radius));
  const strokes = [
    ...ends.slice(1).map((end, piece) => [ends[piece], end]),
    [locate(to - 0.3 * arrow * distance, 0.25 * arrow), locate(to + 0.5 * arrow * distance, 0)],
  ];
  for (const [a, b] of strokes) if (Math.min(a[2], b[2]) > CLIP[0]) drawStroke(samples, a, b, colour);
  if (labelDepth > CLIP[0]) drawShape(samples, label, labelDepth);
}

export function drawAxes(state: ViewState, samples: Samples): void {
  for (const [k, axis] of listAxes(state).entries()) drawAxis(state, axis, k, samples);
}
