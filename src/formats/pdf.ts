// A figure as a PDF of one page, written as its panels come.

import type { Rgb } from "../colour/css-colour.ts";
import type { Complex } from "../math/complex.ts";
import { type Place, type Sheet, toPoints } from "../render/figure/sheet.ts";
import { CAPITAL_HEIGHT, type Shape, type TextShape } from "../render/overlays/shapes.ts";
import { glyphOf, listHalo, loadFont, placeText } from "../render/text/font.ts";
import { type Bytes, concat, encode, shortText } from "./bytes.ts";
import { type PngBand, zlibStream } from "./png.ts";

/** A panel's shapes are in points from its top left. Each band has its colours, and on clear paper its opacities. */
export interface PdfPanel {
  readonly shapes: readonly Shape[];
  readonly bands: AsyncIterable<readonly PngBand[]> | null;
}

const FONT_NAME = "/BICPLX+Arimo-Regular";

const numbers = (...values: number[]): string => values.map(shortText).join(" ");
const toShares = (colour: Rgb): string => numbers(...colour.map((part) => part / 255));
const toHex = (value: number): string => value.toString(16).padStart(4, "0");

/** The objects of a file, each with a number from when it is first named. */
class Objects {
  private readonly offsets: number[] = [];
  private length = 0;

  reserve(): number {
    return this.offsets.push(0);
  }

  write(part: string | Uint8Array): Bytes {
    const bytes = typeof part === "string" ? encode(part) : concat([part]);
    this.length += bytes.length;
    return bytes;
  }

  private open(id: number, text: string): Bytes {
    this.offsets[id - 1] = this.length;
    return this.write(`${id} 0 obj\n${text}`);
  }

  object(id: number, text: string): Bytes {
    return this.open(id, `${text}\nendobj\n`);
  }

  stream(id: number, data: string | Uint8Array, entries = ""): Bytes {
    const bytes = typeof data === "string" ? encode(data) : data;
    const head = this.open(id, `<<${entries}/Length ${bytes.length}>>\nstream\n`);
    return concat([head, this.write(bytes), this.write("\nendstream\nendobj\n")]);
  }

  /** PDF reads a PNG's rows as they are. Their length is known only afterwards, so it is an object of its own. */
  async *image(
    id: number,
    { width, height }: Place,
    channels: 1 | 3,
    bands: AsyncIterable<PngBand> | PngBand[],
    entries = "",
  ) {
    const lengthId = this.reserve();
    yield this.open(
      id,
      `<</Type/XObject/Subtype/Image/Width ${width}/Height ${height}/BitsPerComponent 8${entries}` +
        `/ColorSpace/Device${channels === 1 ? "Gray" : "RGB"}/Filter/FlateDecode` +
        `/DecodeParms<</Predictor 15/Colors ${channels}/Columns ${width}>>/Length ${lengthId} 0 R>>\nstream\n`,
    );
    const start = this.length;
    for await (const part of zlibStream(bands)) yield this.write(part);
    const length = this.length - start;
    yield concat([this.write("\nendstream\nendobj\n"), this.object(lengthId, String(length))]);
  }

  finish(root: number): Bytes {
    const size = this.offsets.length + 1;
    const rows = this.offsets.map((offset) => `${String(offset).padStart(10, "0")} 00000 n \n`).join("");
    const trailer = `trailer\n<</Size ${size}/Root ${root} 0 R>>\nstartxref\n${this.length}\n%%EOF\n`;
    return encode(`xref\n0 ${size}\n0000000000 65535 f \n${rows}${trailer}`);
  }
}

/** Turns shapes into operators, and keeps what those need of the page's resources. */
class Painter {
  readonly characters = new Set<string>();
  readonly opacities = new Set<string>();

  /** A character's own code stands for it, so that text can be copied even where the font has no glyph for it. */
  private paintText(shape: TextShape): string {
    const characters = Array.from(shape.text, (character) => (character.length > 1 ? "\ufffd" : character));
    for (const character of characters) this.characters.add(character);
    const codes = characters.map((character) => toHex([...this.characters].indexOf(character) + 1));
    const size = shortText(shape.height / CAPITAL_HEIGHT);
    const matrix = `${shape.isTurned ? "0 -1 -1 0" : "1 0 0 -1"} ${numbers(...placeText(shape)([0, 0]))}`;
    return `${this.paint(listHalo(shape))}BT ${toShares(shape.colour)} rg /F ${size} Tf ${matrix} Tm <${codes.join("")}> Tj ET`;
  }

  private paintShape(shape: Shape): string {
    if (shape.kind === "text") return this.paintText(shape);
    if (shape.kind === "box") {
      const { from, to, colour, opacity } = shape;
      const fill = `${toShares(colour)} rg ${numbers(...from, to[0] - from[0], to[1] - from[1])} re f`;
      if (opacity === 1) return fill;
      this.opacities.add(shortText(opacity));
      return `q /O${shortText(opacity)} gs ${fill} Q`;
    }
    const { kind, points, width, colour } = shape;
    const step = (point: Complex, k: number): string =>
      kind === "dots"
        ? `${numbers(...point)} m ${numbers(...point)} l`
        : `${numbers(...point)} ${k ? "l" : "m"}`;
    return points.length > 0
      ? `${toShares(colour)} RG ${shortText(width)} w ${points.map(step).join("\n")} S`
      : "";
  }

  paint(shapes: readonly Shape[]): string {
    return shapes.map((shape) => `${this.paintShape(shape)}\n`).join("");
  }
}

/** The font, in which the characters are numbered from 1. */
function writeFont(objects: Objects, id: number, characters: readonly string[]): Bytes {
  const [descendant, descriptor, file, toGlyph, toUnicode] = Array.from({ length: 5 }, () =>
    objects.reserve(),
  );
  const glyphs = characters.map(glyphOf);
  const { bytes } = loadFont();
  const pairs = characters.map(
    (character, k) => `1 beginbfchar <${toHex(k + 1)}> <${toHex(character.charCodeAt(0))}> endbfchar\n`,
  );
  return concat([
    objects.object(
      id,
      `<</Type/Font/Subtype/Type0/BaseFont${FONT_NAME}/Encoding/Identity-H/DescendantFonts[${descendant} 0 R]/ToUnicode ${toUnicode} 0 R>>`,
    ),
    objects.object(
      descendant,
      `<</Type/Font/Subtype/CIDFontType2/BaseFont${FONT_NAME}/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>` +
        `/FontDescriptor ${descriptor} 0 R/CIDToGIDMap ${toGlyph} 0 R/W[1[${numbers(...glyphs.map(({ advance }) => 1000 * advance))}]]>>`,
    ),
    objects.object(
      descriptor,
      `<</Type/FontDescriptor/FontName${FONT_NAME}/Flags 4/FontBBox[-100 -250 1020 950]/ItalicAngle 0/Ascent 905/Descent -212` +
        `/CapHeight ${shortText(1000 * CAPITAL_HEIGHT)}/StemV 88/FontFile2 ${file} 0 R>>`,
    ),
    objects.stream(file, bytes, `/Length1 ${bytes.length}`),
    objects.stream(toGlyph, Uint8Array.from([0, 0, ...glyphs.flatMap((glyph) => [glyph.id >> 8, glyph.id])])),
    objects.stream(
      toUnicode,
      "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n" +
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def\n" +
        `1 begincodespacerange <0000> <ffff> endcodespacerange\n${pairs.join("")}` +
        "endcmap CMapName currentdict /CMap defineresource pop end end",
    ),
  ]);
}

export async function* pdfFile(
  { size, dpi, isClear, panels, shapes }: Sheet,
  sceneJson: string,
  panelAt: (k: number) => Promise<PdfPanel>,
): AsyncGenerator<Bytes> {
  const [objects, painter] = [new Objects(), new Painter()];
  const [root, pages, page, scene, font] = Array.from({ length: 5 }, () => objects.reserve());
  const contents: number[] = [];
  const images: number[] = [];
  const addContent = (operators: string): Bytes => {
    contents.push(objects.reserve());
    return objects.stream(contents[contents.length - 1], `${operators}\n`);
  };
  yield concat([
    // The second line's high bytes mark the file as binary.
    objects.write("%PDF-1.4\n%ℂ×ℂ\n"),
    objects.stream(scene, sceneJson, "/Type/BicomplexScene"),
    addContent(
      `q 1 0 0 -1 0 ${shortText(size[1])} cm 1 J 1 j${isClear ? "" : ` 1 g 0 0 ${numbers(...size)} re f`}`,
    ),
  ]);

  for (const [k, place] of panels.entries()) {
    const { bands, shapes: marks } = await panelAt(k);
    const [left, top, width, height] = [place.left, place.top, place.width, place.height].map((pixels) =>
      toPoints(pixels, dpi),
    );
    let picture = "";
    if (bands) {
      const [image, mask] = [objects.reserve(), isClear ? objects.reserve() : 0];
      const opacities: PngBand[] = [];
      const colours = async function* (): AsyncGenerator<PngBand> {
        for await (const [colour, ...opacity] of bands) {
          opacities.push(...opacity);
          yield colour;
        }
      };
      yield* objects.image(image, place, 3, colours(), mask ? `/SMask ${mask} 0 R` : "");
      if (mask) yield* objects.image(mask, place, 1, opacities);
      images.push(image);
      picture = `q ${numbers(width, 0, 0, -height, 0, height)} cm /I${image} Do Q\n`;
    }
    const clip = `0 0 ${numbers(width, height)} re W n`;
    yield addContent(`q 1 0 0 1 ${numbers(left, top)} cm\n${picture}${clip}\n${painter.paint(marks)}Q`);
  }

  yield addContent(`${painter.paint(shapes)}Q`);
  const resources =
    `/Font<</F ${font} 0 R>>/XObject<<${images.map((id) => `/I${id} ${id} 0 R`).join("")}>>` +
    `/ExtGState<<${Array.from(painter.opacities, (opacity) => `/O${opacity}<</ca ${opacity}>>`).join("")}>>`;
  yield concat([
    writeFont(objects, font, [...painter.characters]),
    objects.object(
      page,
      `<</Type/Page/Parent ${pages} 0 R/MediaBox[0 0 ${numbers(...size)}]/Resources<<${resources}>>` +
        `/Contents[${contents.map((id) => `${id} 0 R`).join(" ")}]>>`,
    ),
    objects.object(pages, `<</Type/Pages/Kids[${page} 0 R]/Count 1>>`),
    objects.object(root, `<</Type/Catalog/Pages ${pages} 0 R/BicomplexScene ${scene} 0 R>>`),
    objects.finish(root),
  ]);
}
