import type { SolidContent } from "../content/content.ts";
import { SHADING } from "../shading/lighting.ts";
import { curveOcclusion, type Shading, smoothstep } from "./shading.ts";
import { place, type Tracer } from "./tracer.ts";

/** Stands for the shader's noise, from 0 to 1. */
const NOISE = 0.45;

/** What hides the lights from the tracer's point, as in occlusion.glsl. */
export class Occlusion {
  private readonly tracer: Tracer;
  private readonly shading: Shading;
  private readonly isVoxels: boolean;
  private readonly innerSize: number;
  private readonly innerReach: number;
  /** The point and the normal that it was last found for. A pixel's other samples share it if they are alike. */
  private readonly last = new Float64Array(6);
  private readonly above = new Float64Array(3);

  constructor(tracer: Tracer, shading: Shading, { lattice, nesting, request }: SolidContent) {
    this.tracer = tracer;
    this.shading = shading;
    this.isVoxels = request.isVoxels;
    this.innerSize = Math.max(...lattice.counts);
    this.innerReach = nesting.levels[0].reach;
  }

  forget(): void {
    this.last[0] = Infinity;
  }

  /** Quilez's soft shadow and Evans's ambient occlusion, into the shading. The field's last read must be near. */
  find(): void {
    const { tracer, last, above, shading } = this;
    const { field, point, normal, pixel } = tracer;
    const away = (point[0] - last[0]) ** 2 + (point[1] - last[1]) ** 2 + (point[2] - last[2]) ** 2;
    if (away < 9 * pixel * pixel && normal[0] * last[3] + normal[1] * last[4] + normal[2] * last[5] > 0.7)
      return;
    const lift = this.isVoxels ? 0.8 * field.cell : 0.3 * pixel + 0.2 * field.cell;
    // Shadows grow with the distance from the focus, as cells do.
    const size = this.innerSize * Math.max(1, field.reach / this.innerReach);
    for (let k = 0; k < 3; k++) {
      last[k] = point[k];
      last[3 + k] = normal[k];
      above[k] = point[k] + lift * normal[k];
    }
    const { key } = shading;
    let light = +(normal[0] * key[0] + normal[1] * key[1] + normal[2] * key[2] > 0);
    for (
      let k = 0, t = (0.004 + 0.003 * NOISE) * size;
      k < SHADING.SHADOW_STEPS && t < size && light > 0.02;
      k++
    ) {
      place(field, above, key, t);
      tracer.readClipped();
      const { gap } = field;
      if (9 * gap < light * t) light = (9 * gap) / t;
      t += Math.max(gap, 0.12 * t);
    }
    shading.sun = smoothstep(0, 1, light);
    let open = 0;
    for (let k = 0, height = 0.003 * size * (1 + NOISE); k < 6; k++, height *= 2) {
      place(field, above, normal, height);
      tracer.readClipped();
      const share = (1.25 * field.gap) / height;
      open += 0.5 * (Math.abs(share) - Math.abs(share - 1) + 1);
    }
    shading.open = curveOcclusion(open / 6);
  }
}
