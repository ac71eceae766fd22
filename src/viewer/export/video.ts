// MP4 and WebM from the browser's own encoders. This file and its library load when a film is first saved.

import {
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  StreamTarget,
  type StreamTargetChunk,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from "mediabunny";
import { InputError } from "../../base/input-error.ts";
import type { Scene } from "../../scene/schema/fields.ts";

const CODECS = { mp4: ["avc"], webm: ["vp9", "vp8"] } as const;

export async function encodeVideo(
  format: keyof typeof CODECS,
  { size: [width, height], fps }: Scene,
  frames: AsyncIterable<Uint8ClampedArray>,
): Promise<Blob> {
  const codec = await getFirstEncodableVideoCodec([...CODECS[format]], { width, height });
  if (!codec)
    throw new InputError(
      `this browser cannot encode ${format.toUpperCase()} at this size; choose another format, or a smaller size`,
    );

  // A browser may keep blobs on disk. The file's head is rewritten at the end.
  let blob = new Blob();
  const write = ({ data, position }: StreamTargetChunk): void => {
    blob = new Blob([blob.slice(0, position), data, blob.slice(position + data.length)]);
  };
  const output = new Output({
    format: format === "mp4" ? new Mp4OutputFormat() : new WebMOutputFormat(),
    target: new StreamTarget(new WritableStream({ write }), { chunked: true }),
  });
  const source = new VideoSampleSource({ codec, bitrate: QUALITY_VERY_HIGH });
  output.addVideoTrack(source, { frameRate: fps });
  try {
    await output.start();
    let frame = 0;
    for await (const pixels of frames) {
      const sample = new VideoSample(pixels, {
        format: "RGBX",
        codedWidth: width,
        codedHeight: height,
        timestamp: frame++ / fps,
        duration: 1 / fps,
      });
      await source.add(sample).finally(() => sample.close());
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return blob;
}
