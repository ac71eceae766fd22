/** What scripts/page.html hands over where the viewer is one HTML file. */
interface OneFile {
  /** JSON, or empty. */
  readonly scene: string;
  /** The addresses of blobs. */
  readonly worker: string;
  readonly notices: string;
  /** A data URL for each path in public/. */
  readonly files: Readonly<Record<string, string>>;
  /** The file's own text, with no scene. */
  readonly blank: string;
}

export const { oneFile } = globalThis as { oneFile?: OneFile };

/** Where a file of public/ is. */
export const publicUrl = (path: string): string => oneFile?.files[path] ?? `./${path}`;
