// The walls and their labels as textured quadrilaterals, for both renderers.

import { backgroundColour, isDark } from "../../colour/backgrounds.ts";
import type { Rgb } from "../../colour/css-colour.ts";
import { addScaled, cross, dot, length, normalised, scaled, type Vector3 } from "../../math/vector.ts";
import { cameraBasis, project, toLocalView } from "../camera/camera.ts";
import type { Size } from "../camera/tile.ts";
import type { Texels, ViewState } from "../camera/view-state.ts";
import { inksOn } from "./axes.ts";
import { pointOfWall, type Rectangle } from "./standing-walls.ts";
import { LETTER, placeWalls, TITLE_SCALE, type Wall } from "./walls.ts";

export interface Quad {
  readonly texels: Texels;
  /** The columns of the matrix that takes (x, y, 1), in shares of the texture, to an NdcPoint times w, and w. */
  readonly toPicture: readonly Vector3[];
  /** Where there is no ink, then the two inks. Premultiplied, from 0 to 1. */
  readonly colours: readonly (readonly number[])[];
}

/** Letters on a wall are drawn taller, since it is seen at a slant. */
const SLANT = 1.25;

const mix = (from: Rgb, to: Rgb, share: number): Rgb => addScaled(scaled(from, 1 - share), to, share);

/** A label's right and down, each as long as its capitals are high. It lies on the wall, and is never mirrored. */
function orientLabels(
  { edges }: Wall,
  camera: ViewState["camera"],
  height: number,
  slant: number,
): Vector3[] {
  const { right, back } = cameraBasis(camera);
  const along = scaled(normalised(edges[0]), dot(edges[0], right) < 0 ? -height : height);
  const down = scaled(normalised(edges[1]), slant * height);
  return [along, scaled(down, dot(cross(along, down), back) > 0 ? -1 : 1)];
}

/** The quadrilaterals of one pass of a picture, from the back. */
export function listWallQuads(state: ViewState, { width, height }: Size): Quad[] {
  const { wallPictures, scene, camera, lens } = state;
  const placed = wallPictures && placeWalls(state, width / height);
  if (!placed || placed.areInsets !== wallPictures.areInsets) return [];
  const { areInsets, walls } = placed;
  const view = toLocalView(placed.frame, state);
  const toPicture = ({ corner, edges }: Rectangle): Vector3[] => {
    const [start, ...ends] = [corner, ...edges.map((edge) => addScaled(corner, edge, 1))].map((point) => {
      const [x, y, depth] = project(view, point, lens);
      return scaled<Vector3>([x, y, 1], scene.orthographic ? 1 : depth);
    });
    return [...ends.map((end) => addScaled(end, start, -1)), start];
  };
  const letter = LETTER[+areInsets] * Math.max(...walls.flatMap(({ edges }) => edges.map(length)));
  const neutral = inksOn(scene.background).letter;
  const behind = mix(backgroundColour(scene.background), neutral, isDark(scene.background) ? 0.07 : 0.02);

  return walls.flatMap((wall): Quad[] => {
    const { texels, title, labels } = wallPictures.walls[wall.plane];
    const paper = mix(behind, wall.colour, 0.025);
    const paint = (colour: Rgb, opacity = 1): Rgb => scaled([...colour, 255], (opacity * wall.opacity) / 255);
    const [right, down] = orientLabels(wall, camera, letter, areInsets ? 1 : SLANT);
    const label = (text: Texels, middle: Vector3, colour: Rgb, size = 1): Quad => {
      const edges = [scaled(right, (2 * size * text.width) / text.height), scaled(down, 2 * size)] as const;
      const corner = addScaled(addScaled(middle, edges[0], -0.5), edges[1], -0.5);
      const colours = [paint(paper, areInsets ? 0.75 : 0), paint(paper, 0.85), paint(colour)];
      return { texels: text, toPicture: toPicture({ corner, edges }), colours };
    };
    // The title is on the edge nearer the eye, where the object does not hide it. If that is the lower edge it is at
    // the right, clear of the page's picker.
    const outward = areInsets ? wall.edges[1] : cameraBasis(camera).back;
    const side = dot(down, outward) > 0 ? -1 : 1;
    const corner = pointOfWall(wall, [
      +(side * dot(wall.edges[0], right) < 0),
      +(dot(wall.edges[1], outward) > 0),
    ]);
    const inward = addScaled(scaled(right, 0.4 + title.width / title.height), down, 1.3);
    const size = TITLE_SCALE[+areInsets];
    return [
      {
        texels,
        toPicture: toPicture({ corner: wall.corner, edges: [wall.edges[1], wall.edges[0]] }),
        colours: [paint(paper), paint(wall.colour), paint(neutral)],
      },
      ...labels.map(({ text, at }) => label(text, pointOfWall(wall, at), neutral)),
      label(title, addScaled(corner, inward, side * size), wall.colour, size),
    ];
  });
}
