// The schemes, written straight from their formulas on four-part numbers. A complex number has two zero parts.
import { add, componentNorms, lift, mul, scale } from "./bicomplex.ts";

const mix = (x, y, weight) => add(scale(x, 1 - weight), scale(y, weight));

export function plainStep({ scheme, degree, a, m, b, alpha, beta, gamma }, c) {
  const [wholeA, wholeM] = [lift(a), lift(m)];
  const leading = (z) => {
    let power = z;
    for (let k = 1; k < degree; k++) power = mul(power, z);
    return mul(wholeA, power);
  };
  const overB = scale([b[0], -b[1], 0, 0], 1 / (b[0] ** 2 + b[1] ** 2));
  const Q =
    scheme === "jungck-sp"
      ? (z) => mul(add(leading(z), c), overB)
      : (z) => add(add(leading(z), mul(wholeM, z)), c);
  const sp = (z) => {
    const x = mix(z, Q(z), gamma);
    const y = mix(x, Q(x), beta);
    return mix(y, Q(y), alpha);
  };
  return {
    picard: Q,
    mann: (z) => mix(z, Q(z), alpha),
    ishikawa: (z) => mix(z, Q(mix(z, Q(z), beta)), alpha),
    noor: (z) => mix(z, Q(mix(z, Q(mix(z, Q(z), gamma)), beta)), alpha),
    s: (z) => mix(Q(z), Q(mix(z, Q(z), beta)), alpha),
    sp,
    "picard-ishikawa": (z) => {
      const y = Q(Q(mix(z, Q(z), beta)));
      return mix(y, Q(y), alpha);
    },
    kalsoom: (z) => {
      const x = mix(z, Q(z), gamma);
      return Q(mix(Q(z), Q(mix(x, Q(x), beta)), alpha));
    },
    "jungck-sp": sp,
  }[scheme];
}

/** The papers' radius, before it is raised to |c|. */
export function plainRadius({ scheme, degree, a, m, b, alpha, beta, gamma }) {
  const count = { picard: 0, mann: 1, ishikawa: 2, s: 2, "picard-ishikawa": 2 }[scheme] ?? 3;
  const smallest = Math.min(1, ...[alpha, beta, gamma].slice(0, count).filter((weight) => weight > 0));
  const slack = 1 + Math.hypot(...(scheme === "jungck-sp" ? b : m));
  return ((2 * slack) / (smallest * Math.hypot(...a))) ** (1 / (degree - 1));
}

function plainStart({ scheme, degree, a, m, start }) {
  if (start === "zero" || scheme === "jungck-sp") return [0, 0, 0, 0];
  const [x, y] = scale(mul(lift(m), [-a[0], a[1], 0, 0]), 1 / (degree * (a[0] ** 2 + a[1] ** 2)));
  const [radius, angle] = [Math.hypot(x, y) ** (1 / (degree - 1)), Math.atan2(y + 0, x) / (degree - 1)];
  return [radius * Math.cos(angle), radius * Math.sin(angle), 0, 0];
}

/** `scene.c` has two or four parts. */
export function plainEscapeTime(scene, point, radius = plainRadius(scene)) {
  const c = scene.set === "julia" ? lift(scene.c) : point;
  const step = plainStep(scene, c);
  const limits = componentNorms(c).map((norm) => Math.max(norm, radius * radius));
  let w = scene.set === "julia" ? point : plainStart(scene);
  for (let k = 1; k <= scene.iterations; k++) {
    w = step(w);
    const norms = componentNorms(w);
    if (!(norms[0] <= limits[0] && norms[1] <= limits[1])) return k;
  }
  return -1;
}
