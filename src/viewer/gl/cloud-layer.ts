import { BufferAttribute, BufferGeometry, Group, Points, Sphere } from "three";
import { objectColours } from "../../colour/object-colours.ts";
import { overlap, type Range } from "../../math/range.ts";
import { CLIP } from "../../render/camera/camera.ts";
import { pixelsPerUnit, type Tile, tileToNdc } from "../../render/camera/tile.ts";
import type { ViewState } from "../../render/camera/view-state.ts";
import type { CloudContent } from "../../render/content/content.ts";
import { toCloudView } from "../../render/shading/cloud-view.ts";
import { WIDEST_POINT } from "../../render/shading/point-size.ts";
import { createColourTexture, createMaterial, setUniforms } from "./materials.ts";
import depth from "./shaders/depth.glsl?raw";
import lighting from "./shaders/lighting.glsl?raw";
import fragmentShader from "./shaders/points.frag?raw";
import vertexShader from "./shaders/points.vert?raw";

/** A cloud's chunks as three.js objects. Any run of its points can be drawn, which is how a picture refines. */
export class CloudLayer {
  readonly group = new Group();
  content: CloudContent | null = null;
  /** How many points have arrived. */
  count = 0;
  private readonly material = createMaterial({
    vertexShader: depth + lighting + vertexShader,
    fragmentShader,
  });
  private chunks: Points[] = [];
  private readonly colours = createColourTexture();

  /** Returns whether it is another cloud, and not just more of the same one. */
  show(content: CloudContent | null): boolean {
    const isNew = content?.chunks[0] !== this.content?.chunks[0];
    if (isNew) {
      for (const { geometry } of this.chunks) geometry.dispose();
      this.group.clear();
      this.chunks = [];
      this.count = 0;
    }
    for (const { positions, colourIndices, normals, ambientOcclusion } of content?.chunks.slice(
      this.chunks.length,
    ) ?? []) {
      const geometry = new BufferGeometry();
      geometry
        .setAttribute("position", new BufferAttribute(positions, 3))
        .setAttribute("colourIndex", new BufferAttribute(colourIndices, 1));
      if (normals && ambientOcclusion)
        geometry
          .setAttribute("normal", new BufferAttribute(normals, 3, true))
          .setAttribute("ambientOcclusion", new BufferAttribute(ambientOcclusion, 1, true));
      // Given, or three would read every point to find one.
      geometry.boundingSphere = new Sphere();
      const points = new Points(geometry, this.material);
      points.frustumCulled = false;
      this.chunks.push(points);
      this.group.add(points);
      this.count += colourIndices.length;
    }
    this.content = content;
    return isNew;
  }

  /** Makes points `from` … `to` − 1 the ones that the next render draws. */
  select(state: ViewState, tile: Tile, pass: number, width: number, [from, to]: Range): void {
    const content = this.content as CloudContent;
    setUniforms(this.material, {
      ...toCloudView(state, content),
      colours: this.colours(objectColours(state.scene, content.colourRange, content.spec)),
      hasNormals: content.spec.normals,
      clip: CLIP,
      tileToNdc: tileToNdc(tile, pass),
      size: [width * pixelsPerUnit(tile), Math.max(1, WIDEST_POINT * pixelsPerUnit(tile))],
    });
    let before = 0;
    for (const points of this.chunks) {
      const { count } = points.geometry.getAttribute("position");
      const [first, end] = overlap([0, count], [from - before, to - before]);
      points.visible = end > first;
      points.geometry.setDrawRange(first, end - first);
      before += count;
    }
  }
}
