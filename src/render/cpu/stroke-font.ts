// A small font of lines, since Node has none. Letters other than those of axes and numbers are capitals.

import { addScaled, scaled } from "../../math/vector.ts";
import type { NdcPoint } from "../camera/camera.ts";

/**
 * Each glyph is strokes of points, written as the digits x and y: x from 0 to 4, and y with the baseline at 2 and
 * capitals up to 9. A stroke that starts with ~ has its corners rounded.
 */
const GLYPHS: Record<string, string> = Object.fromEntries(
  `0=~294942020929;1=182922 1232;2=~080949460302 0242;3=~0819494626 ~2646421203;4=32390444;5=490906 ~0646421203;
  6=~39090242460604;7=094912;8=~26464909064642020626;9=~12424909054547;A=022942 1434;B=0209 ~09494626 ~06464202;
  C=~484909024243;D=0209 ~09494202;E=42020949 0636;F=020949 0636;G=~484909024245 4525;H=0209 4249 0646;I=2229 1232 1939;
  J=~49420204;K=0209 4905 1642;L=090242;M=0209254942;N=02094249;O=~294942020929;P=0209 ~09494505;Q=~294942020929 2441;
  R=0209 ~09494505 2542;S=~4849090645420203;T=2229 0949;U=~09024249;V=092249;W=0912273249;X=0249 0942;Y=092549 2522;
  Z=09490242;i=17271222 2929;j=2737 ~37201000 3939;x=1732 0247;y=1722 ~471000;z=17470232;e=~054547070242;.=2222;-=1535;+=0545 2327`
    .split(/;\s*/)
    .map((entry) => entry.split("=")),
);

const CAPITAL_HEIGHT = 7;
const ADVANCE = 6;
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

/** Chaikin's corner cutting (1974), which keeps both ends. */
function roundCorners(points: NdcPoint[]): NdcPoint[] {
  const cuts = points
    .slice(1)
    .flatMap((point, k) =>
      [0.25, 0.75].map((share) => addScaled(scaled(points[k], 1 - share), point, share)),
    );
  return [points[0], ...cuts, points[points.length - 1]];
}

function parseGlyph(glyph: string): NdcPoint[][] {
  return glyph.split(" ").map((stroke) => {
    const points = (stroke.match(/\d\d/g) ?? []).map(([x, y]): NdcPoint => [+x, +y]);
    return stroke.startsWith("~") ? roundCorners(roundCorners(points)) : points;
  });
}

/** Lines of points, in heights of a capital, from the middle of the text's left end. */
export function layOutText(text: string): { lines: NdcPoint[][]; width: number } {
  const lines: NdcPoint[][] = [];
  let x = 0;
  for (const letter of text.replace(/[−–]/g, "-")) {
    const subscript = SUBSCRIPTS.indexOf(letter);
    const [scale, drop] = subscript < 0 ? [1, 5.5] : [0.62, 6.2];
    const glyph = GLYPHS[subscript < 0 ? letter : subscript];
    for (const stroke of glyph ? parseGlyph(glyph) : [])
      lines.push(
        stroke.map(([across, up]) => [
          (x + scale * across) / CAPITAL_HEIGHT,
          (scale * up - drop) / CAPITAL_HEIGHT,
        ]),
      );
    x += scale * (/[ij. ]/.test(letter) ? 4 : ADVANCE);
  }
  return { lines, width: (x - 2) / CAPITAL_HEIGHT };
}
