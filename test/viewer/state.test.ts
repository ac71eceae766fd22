import { expect, test } from "vitest";
import { chooseSet } from "../../src/viewer/state/actions.ts";
import { change, currentScene, swapScene, undo } from "../../src/viewer/state/store.ts";
import { sceneOf } from "../support.ts";

test.each([
  [{}, [3, 2]],
  [{ degree: 3 }, [3, 3]],
  [{ degree: 5 }, [5, 5]],
  [{ formula: "z^n + c" }, [2, 2]],
])("from %j, Newton's method and then a Julia set have the degrees %j", (fields, degrees) => {
  swapScene({ scene: sceneOf({ mode: "lab", ...fields }) });
  const chosen = ["newton", "julia"].map((set) => {
    chooseSet(set);
    return currentScene().degree;
  });
  expect(chosen).toEqual(degrees);
});

test("a gesture that runs on into a swapped scene can be undone to that scene", () => {
  change({ rotate: 1 }, "turn");
  const scene = sceneOf({ c: -1 });
  swapScene({ scene });
  change({ rotate: 2 }, "turn");
  undo();
  expect(currentScene()).toBe(scene);
});
