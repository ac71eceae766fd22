import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseScene } from "../src/index.ts";
import { Decimals } from "../test/reference/exact-orbits.ts";
import { bicomplex, folder, report, state, time } from "./measure.ts";

interface Place {
  readonly centre: readonly (number | string)[];
  readonly radius: number;
  readonly iterations: number;
}

/** The patterns round a small copy near the real axis. Its orbits take 207,000 steps and more. */
const PLACE: Place = {
  centre: [
    "-1.786440255561272075978059822168615435218955602840030467850391026",
    "1.228038150118756883248864541962422539595487628753151e-12",
  ],
  radius: 2e-50,
  iterations: 263_000,
};
/** Among the spirals of the seahorse valley. Just past doubles, no step can be skipped. */
const MODERATE: Place = {
  centre: ["-0.743643887037158704752", "0.131825904205311970493"],
  radius: 1e-12,
  iterations: 6000,
};
const SIDE = 128;

/** A copy of period 100 on the real axis. */
const COPY = { centre: "-1.85119999999999999999997822947158681195261515266452851", size: 1.27155e-45 };

/** The centre's orbit in big integers, then every pixel's difference from it, step by step, with rebasing. */
function perturbationLoop({ centre, radius, iterations }: Place, side: number): Int32Array {
  const numbers = new Decimals(Math.ceil(25 - Math.log10(radius)));
  const bits = BigInt(Math.ceil(numbers.places * Math.log2(10)));
  const [cx, cy] = centre.map((part) => (numbers.read(part) << bits) / numbers.one);
  const [re, im] = [new Float64Array(iterations + 1), new Float64Array(iterations + 1)];
  const dropped = bits > 900n ? bits - 900n : 0n;
  const unit = 2 ** Number(dropped - bits);
  let last = 0;
  for (let x = 0n, y = 0n; last < iterations && re[last] ** 2 + im[last] ** 2 <= 4; ) {
    [x, y] = [((x * x - y * y) >> bits) + cx, ((2n * x * y) >> bits) + cy];
    re[++last] = Number(x >> dropped) * unit;
    im[last] = Number(y >> dropped) * unit;
  }
  const times = new Int32Array(side * side).fill(-1);
  for (let i = 0; i < times.length; i++) {
    const dcx = radius * ((2 * (i % side) + 1) / side - 1);
    const dcy = radius * (1 - (2 * Math.floor(i / side) + 1) / side);
    for (let step = 1, at = 0, x = 0, y = 0; step <= iterations; step++) {
      const a = 2 * re[at] + x;
      const b = 2 * im[at++] + y;
      const next = a * x - b * y + dcx;
      y = a * y + b * x + dcy;
      x = next;
      const zx = re[at] + x;
      const zy = im[at] + y;
      const norm = zx * zx + zy * zy;
      if (norm > 4) {
        times[i] = step;
        break;
      }
      if (norm < x * x + y * y || at === last) {
        x = zx;
        y = zy;
        at = 0;
      }
    }
  }
  return times;
}

async function benchPlace(name: string, place: Place, side = SIDE, target = 10): Promise<void> {
  const plain = await time(1, () => perturbationLoop(place, side));
  const { centre, radius, iterations } = place;
  const flags = `--centre=${centre.join(";")} --radius ${radius} --iterations ${iterations} --size ${side}`;
  const { ms } = bicomplex(3, `image --set mandelbrot ${flags} -o deep.npy`);
  const values = new Int32Array(new Uint8Array(readFileSync(join(folder, "deep.npy"))).buffer, 128);
  const share = (tolerance: number): number =>
    (100 *
      values.filter((value, i) => Math.abs(value - plain.result[i]) <= tolerance * Math.abs(plain.result[i]))
        .length) /
    values.length;
  const near = `${share(0.001).toFixed(2)}% of counts within 0.1% (target 99.5%${share(0.001) < 99.5 ? ", MISSED" : ""})`;
  report(`${name}, whole process`, ms, plain.ms, target, `${near}, ${share(0).toFixed(2)}% equal`);
}

/** `files` are places of other programs, to be timed in the same way. */
export async function benchDeep(files: string[]): Promise<void> {
  perturbationLoop({ ...PLACE, iterations: 20_000 }, 16);
  await benchPlace("image at 1e-50", PLACE);
  await benchPlace("image at 1e-12", MODERATE, 4 * SIDE, 2);
  for (const file of files) {
    const place = parseScene(readFileSync(file)) as unknown as Place;
    await (place.radius > 1e-20
      ? benchPlace(basename(file), place, 8 * SIDE, 2)
      : benchPlace(basename(file), place));
  }
  const line = "volume --set mandelbrot --resolution 512";
  const whole = bicomplex(5, line);
  const small = bicomplex(3, `${line} --iterations 20000 --region=${COPY.centre},0,0,${2 * COPY.size}`);
  const factor = small.ms / whole.ms;
  const volumes = JSON.parse(small.stdout).volume / COPY.size ** 3 / JSON.parse(whole.stdout).volume;
  state(
    "small Tetrabrot 512³, whole process",
    small.ms,
    `${factor.toFixed(1)}× the whole one's ${whole.ms.toFixed(0)} ms (at most 20×${factor > 20 ? ", MISSED" : ""}), ${volumes.toFixed(4)} of its scaled volume`,
  );
}
