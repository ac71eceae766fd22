import { memo } from "../../base/memo.ts";
import { isSoftware } from "../gl/is-software.ts";

export interface Graphics {
  readonly hasWebGL: boolean;
  /** Whether WebGL draws the 3D view. It must draw into floats, and in software the renderer for the processor is quicker. */
  readonly drawsScene: boolean;
  /** The longest side of a table that the renderer can take. */
  readonly largestTable: number;
}

/** What the device offers. `?renderer=webgl` or `?renderer=cpu` in the address overrides the choice. */
export const probeGraphics = memo((): Graphics => {
  const gl = document.createElement("canvas").getContext("webgl2");
  const asked = new URLSearchParams(location.search).get("renderer");
  const drawsFloats = ["float", "half_float"].some((kind) => gl?.getExtension(`EXT_color_buffer_${kind}`));
  const drawsScene = gl !== null && drawsFloats && asked !== "cpu" && (asked === "webgl" || !isSoftware(gl));
  const largestTable = drawsScene ? gl.getParameter(gl.MAX_TEXTURE_SIZE) : Infinity;
  gl?.getExtension("WEBGL_lose_context")?.loseContext();
  return { hasWebGL: gl !== null, drawsScene, largestTable };
});
