import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { sceneFromText } from "../../src/formats/scene-text.ts";
import { sceneData, VERSION } from "../../src/scene/schema/scene.ts";
import { restoreAndKeepScene } from "../../src/viewer/state/persistence.ts";
import { useStore } from "../../src/viewer/state/store.ts";

test.each([1, 2, 3])("the scene that version %d left in the browser opens whole", (version) => {
  const json = readFileSync(`test/samples/version-${version}/full.json`, "utf8");
  vi.stubGlobal("localStorage", { getItem: (key) => (key === "bicomplex-viewer:scene" ? json : null) });
  vi.stubGlobal("location", { hash: "" });
  vi.stubGlobal("history", { state: null, replaceState() {} });
  vi.stubGlobal("addEventListener", () => {});
  // It would go on saving each change.
  const subscribe = vi.spyOn(useStore, "subscribe").mockImplementation(() => {});
  onTestFinished(() => {
    vi.unstubAllGlobals();
    subscribe.mockRestore();
    useStore.setState(useStore.getInitialState());
  });
  restoreAndKeepScene();
  expect(sceneData(useStore.getState().scene)).toMatchObject({ ...JSON.parse(json), version: VERSION });
});

test("version 2's keyframes, whose steps assign to a constant, open as what they computed", () => {
  const keyframes = [{ time: 0 }, { time: 1, steps: "y = z^2 + c + 0.3 u; u = z; y" }];
  expect(sceneFromText(JSON.stringify({ version: 2, let: "u=0.1", keyframes })).keyframes).toEqual([
    { time: 0 },
    { time: 1, steps: "y = z^2 + c + 0.3 u; next = z; y" },
  ]);
});
