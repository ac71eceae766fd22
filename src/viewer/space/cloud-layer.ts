import { BufferAttribute, BufferGeometry, Group, Points, Sphere } from "three";
import { CHUNK } from "../../space/cloud/spec.ts";
import { cutPlane, HALF_VIEW } from "./camera.ts";
import type { CloudContent } from "./content.ts";
import fragmentShader from "./shaders/points.frag?raw";
import vertexShader from "./shaders/points.vert?raw";
import { pixelsPerUnit, type Shot, type Tile } from "./shot.ts";
import { paletteTexture, setUniforms, shader } from "./three-parts.ts";

/** The widest a point is drawn, as a share of half the picture. */
export const WIDEST_POINT = 0.03;

/** A cloud's chunks as three.js objects. Any run of its points can be drawn, which is how a picture refines. */
export class CloudLayer {
  readonly group = new Group();
  content: CloudContent | null = null;
  /** How many points have arrived. */
  count = 0;
  private readonly material = shader({ vertexShader, fragmentShader });
  private chunks: Points[] = [];

  /** Returns whether it is another cloud, and not just more of the same one. */
  show(content: CloudContent | null): boolean {
    const isNew = content?.spec !== this.content?.spec;
    if (isNew) {
      for (const { geometry } of this.chunks) geometry.dispose();
      this.group.clear();
      this.chunks = [];
      this.count = 0;
    }
    for (const { positions, tones } of content?.chunks.slice(this.chunks.length) ?? []) {
      const geometry = new BufferGeometry();
      geometry
        .setAttribute("position", new BufferAttribute(positions, 3))
        .setAttribute("tone", new BufferAttribute(tones, 1));
      // Given, or three would read every point to find one.
      geometry.boundingSphere = new Sphere();
      const points = new Points(geometry, this.material);
      points.frustumCulled = false;
      this.chunks.push(points);
      this.group.add(points);
      this.count += tones.length;
    }
    this.content = content;
    return isNew;
  }

  /** The width in pixels that lets `total` points just about close up into a surface. */
  pointWidth({ scene, camera, radius }: Shot, tile: Tile, total: number): number {
    const zoom = radius / (HALF_VIEW * camera[3]);
    const width = (scene.pointSize * (this.content?.filled ? 1.3 : 1.15) * zoom ** 0.7) / total ** 0.4;
    return Math.min(WIDEST_POINT, width) * pixelsPerUnit(tile);
  }

  /** Makes points `from` … `to` − 1 the ones that the next render draws. */
  select({ scene, camera }: Shot, tile: Tile, width: number, from: number, to: number): void {
    const cut = scene.cut ? cutPlane(camera, scene.cut, scene.cutAt) : { normal: [0, 0, 0], offset: 1 };
    setUniforms(this.material, {
      colours: paletteTexture(scene.palette, false),
      cut: [...cut.normal, cut.offset],
      size: [width, Math.max(1, WIDEST_POINT * pixelsPerUnit(tile))],
    });
    this.chunks.forEach((points, k) => {
      const [first, end] = [Math.max(0, from - k * CHUNK), Math.min(CHUNK, to - k * CHUNK)];
      points.visible = end > first;
      points.geometry.setDrawRange(first, end - first);
    });
  }
}
