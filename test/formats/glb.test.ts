import { validateBytes } from "gltf-validator";
import { expect, test } from "vitest";
import { concat } from "../../src/formats/bytes.ts";
import { glbFile } from "../../src/formats/glb.ts";
import { INITIAL_SCENE, withFields } from "../../src/scene/schema/scene.ts";
import { TRIANGLE } from "../support.ts";

test.each(["z^2+λ", "z^2+λ+λ", "z^2+λ+λ*λ"])("a GLB whose scene has %s is valid", async (formula) => {
  const scene = withFields(INITIAL_SCENE, { formula, let: "λ=0.1", style: "voxels" });
  const { issues } = await validateBytes(concat([...glbFile(TRIANGLE, new Uint8Array(1024), scene)]));
  expect(issues.messages.filter(({ severity }) => severity === 0)).toEqual([]);
});
