import { isSame } from "../../base/is-same.ts";
import { fitKey } from "../../colour/colourings.ts";
import { type ColourOptions, isCycleColouring } from "../../colour/look.ts";
import { listExtras, type Painting } from "../../colour/paint.ts";
import { type Rows, splitRows } from "../../plane/geometry/grid.ts";
import type { Channels } from "../../plane/picture/channels.ts";
import type { SizedSpec } from "../../plane/picture/picture.ts";
import type { ViewerContext } from "../state/workers.ts";
import type { PaneCanvas } from "./pane-canvas.ts";

export interface KeptBand {
  readonly rows: Rows;
  readonly channels: Channels;
}

/** A deep picture has hundreds of bands, and a task for each would cost more than the painting. */
const TASKS = 8;

/** The channels of a finished picture, from which other colours are painted without its orbits. */
export class KeptPicture {
  private readonly spec: SizedSpec;
  private readonly bands: readonly KeptBand[];
  private painting: Painting;

  constructor(spec: SizedSpec, painting: Painting, bands: readonly KeptBand[]) {
    this.spec = spec;
    this.painting = painting;
    this.bands = bands;
  }

  /** What colour stands for must be the same too, since the picture's notes depend on it. */
  serves(spec: SizedSpec, colours: ColourOptions): boolean {
    const subjectOf = ({ exterior, interior, basins, misses }: ColourOptions) => [
      exterior,
      isCycleColouring(interior) && interior,
      basins,
      misses,
    ];
    return (
      isSame([spec, subjectOf(colours)], [this.spec, subjectOf(this.painting.colours)]) &&
      listExtras({ ...this.painting, colours }).every((name) => this.bands[0].channels[name])
    );
  }

  async repaint(context: ViewerContext, colours: ColourOptions, target: PaneCanvas): Promise<void> {
    const { picture, scale: before } = this.painting;
    const isFitted = isSame(fitKey(colours), fitKey(this.painting.colours));
    const painting = {
      picture,
      colours,
      scale: isFitted ? before : await context.run("fitPicture", picture, colours),
    };
    const groups = splitRows(this.bands.length, Math.ceil(this.bands.length / TASKS)).map((ends) =>
      this.bands.slice(...ends),
    );
    const painted = await Promise.all(
      groups.map((group) =>
        context.run(
          "repaintPane",
          painting,
          group.map(({ channels }) => channels),
        ),
      ),
    );
    for (const [k, rgba] of painted.flat().entries()) target.put(rgba, this.bands[k].rows);
    this.painting = painting;
  }
}
