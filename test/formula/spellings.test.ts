import { expect, test } from "vitest";
import { checkReading } from "../../src/dynamics/analysis/check-system.ts";
import { Stepper } from "../../src/kernel/stepper.ts";
import { planarDynamics } from "../../src/plan/specs.ts";
import { describeMap } from "../../src/system/map.ts";
import { modulus, sub } from "../reference/complex.ts";
import { sceneOf } from "../support.ts";

const { raw } = String;
const systemOf = (fields) =>
  planarDynamics(sceneOf({ c: "0.3+0.2i", a: 1.5, alpha: 0.6, beta: 0.3, gamma: 0.8, ...fields }));
const stepOf = (fields) => new Stepper(systemOf(fields)).follow([0.7, -0.4], 2)[1];
const notesOf = (fields) => checkReading(systemOf(fields)).map(({ text }) => text);

test.each(
  Object.entries({
    "z^2 + c": [
      "z -> z^2 + c",
      "z ↦ z² + c.",
      "z <- z*z + c",
      "z = z.^2 + c;",
      "z_n^2 + c",
      "z_{n+1} = z_{n}^{2} + c,",
      "z_n+1 = z_n^2 + c",
      "zₙ₊₁ = zₙ² + c",
      "z(n+1) = z(n)^2 + c",
      "z[k+1] = z[k]**2 + c",
      "x_{k+1} = x_k^2 + c",
      "f(z) = z^2 + c",
      "f_c(w) := w^2 + c",
      "f(z, c) = sqr(z) + c",
      "Z^2 + C",
      "Z_{n+1} = Z_n^2 + C",
      "lambda z, c: pow(z, 2) + c",
      "def f(z):\n  return np.power(z, 2) + c",
      "f = @(z) z.*z + c",
      raw`$f \colon z \mapsto z^{2} + c$`,
      raw`\[ z_{n+1} = z_n \cdot z_n + c \]`,
    ],
    "z^2/2 + sin(z)": [
      raw`\frac{z^2}{2} + \sin z`,
      raw`\tfrac12 z^2 + \sin\left(z\right)`,
      "z.^2./2 + np.sin(z)",
    ],
    "exp(i pi z)": ["cmath.exp(1i*math.pi*z)", "E^(I Pi z)", raw`\mathrm{e}^{\mathrm{i}\pi z}`],
    "conj(z)^2": [raw`\bar{z}^2`, raw`\bar z_n^2`, raw`\overline{z^2}`, "z̄²", "z.conjugate()**2", "(z^*)^2"],
    "(|re z| + i |im z|)^2": [
      "complex(abs(z.real), abs(z.imag))**2",
      "(abs(real(z)) + 1i*abs(imag(z))).^2",
      raw`\left(\lvert\Re z\rvert + i\left|\operatorname{Im}(z)\right|\right)^2`,
    ],
    "sqrt(2) z^(1/3)": [raw`\sqrt2\sqrt[3]{z}`, raw`\sqrt{2}\,z^{\frac{1}{3}}`],
    "asin(z)": ["np.arcsin(z)", "ArcSin[z]", raw`\sin^{-1} z`, "sin⁻¹(z)"],
    "im(log z)": ["arg z", "np.angle(z)", "cmath.phase(z)", "atan2(im z, re z)"],
    "a z^n + alpha/log(2)": [raw`az_n^n + \alpha_n \log_2(e)`],
  }).flatMap(([plain, texts]) => texts.map((text) => [text, plain])),
)("%j is %s, with no note", (formula, plain) => {
  expect(modulus(sub(stepOf({ formula }), stepOf({ formula: plain })))).toBeLessThan(1e-14);
  expect(notesOf({ formula })).toEqual([]);
});

test.each([
  ["mann", "(1-α) z + α T(z)"],
  ["mann", "z -> (1-alpha)*z + alpha*f(z)"],
  ["mann", "z_{n+1} = (1-α_n)z_n + α_nTz_n"],
  ["mann", "x(n+1) = (1-alpha)*x(n) + alpha*Q_c(x(n));"],
  ["ishikawa", "yₙ = (1-β)zₙ + βT(zₙ), zₙ₊₁ = (1-α)zₙ + αT(yₙ)."],
  [
    "noor",
    raw`\begin{cases}
      x_{n+1} &= (1-\alpha_n) x_n + \alpha_n T y_n, \\
      y_n &= (1-\beta_n) x_n + \beta_n T z_n, \\
      z_n &= (1-\gamma_n) x_n + \gamma_n T x_n.
    \end{cases}`,
  ],
])("%s is known as %j", (scheme, steps) => {
  expect(describeMap(systemOf({ steps })).scheme).toBe(scheme);
  expect(stepOf({ steps })).toEqual(stepOf({ scheme }));
  expect(notesOf({ steps })).toEqual([]);
});

test.each([
  [{ formula: "arg z + sec(z + 1)", let: "arg=2; sec=3" }, "2z + 3(z + 1)"],
  [{ formula: "C z + I + z_n", let: "C=2; I=3; z_n=4" }, "2z + 7"],
  [{ formula: "aₙ z", let: "an=2" }, "2z"],
  [{ formula: "z", steps: "T z + f (z + 1)", let: "T=2; f=3" }, "5z + 3"],
  [{ formula: "real(z)", let: "l=2" }, "re(2 a z)"],
])("the user's own names come first in %j", (fields, plain) => {
  expect(modulus(sub(stepOf(fields), stepOf({ formula: plain })))).toBeLessThan(1e-14);
});

test.each([
  ["z(n)^2 + c", "z n^2 + c", '"z(n)^2" is read as z·n^2'],
  ["cabs(z)", "c |z|", '"cabs(z)" is read as c·abs(z)'],
  ["gamma(z)", "0.8z", "read as gamma·z"],
  ["sinn(z)", "sin(2z)", "read as sin(n·z)"],
  ["zn + c", "2z + c", "read as z·n"],
  ["(z^2+1)/2z", "z (z^2+1)/2", "read as ((z^2 + 1)/2)·z"],
  ["c e^iz", "c z exp(i)", "exponent in brackets"],
  ["z^1/2", "z/2", "read as (z^1)/2"],
])("%s is still %s, with a note", (formula, plain, words) => {
  expect(modulus(sub(stepOf({ formula }), stepOf({ formula: plain })))).toBeLessThan(1e-14);
  expect(notesOf({ formula })).toEqual([expect.stringContaining(words)]);
});

test.each(["z(z + 1)", "cz(1-z)", "az^2+bz+c", "zsin(z)", "1/2 z", "c (z)", "e^z/2", "z^2/3"])(
  "%s needs no note",
  (formula) => {
    expect(notesOf({ formula })).toEqual([]);
  },
);

test.each([
  [{ formula: "z^2 + 0.6j" }, "write i for the imaginary unit"],
  [{ formula: raw`z + \infty` }, raw`"\infty" cannot be used at character 5`],
  [{ formula: raw`\frac{z}{2} + \sin w` }, '"w" is not known at character 20'],
  [{ formula: "pow(z)" }, "needs two values"],
  [{ formula: "floor(z)" }, 'there is no function "floor"'],
  [{ formula: raw`\bar `.repeat(40).concat("z") }, "nested more than 32 deep"],
  [{ formula: "z_n^2 + c z_{n-1}" }, "remembers nothing but z"],
  [{ steps: "z_{n+1} = z_n^2 + c; y_{n+1} = z_n" }, "remembers nothing but z"],
  [{ steps: "y = z^2 + c + 0.3 u; u = z; y", let: "u=0" }, '"u" is read, and then assigned at character 22'],
  [{ steps: "c = c/2 + z; z^2 + c" }, '"c" is read, and then assigned'],
  [{ formula: "z^2 + u", steps: "y = Q(z); u = z; y", let: "u=0" }, '"u" is read, and then assigned'],
  [{ steps: "α f(z) + (1-α) T(z)" }, "the same map"],
  [{ steps: "f(z) = z^2 + c; f(f(z))" }, "define no function here"],
  [{ steps: "x = 0,5 z; x" }, "out of place"],
])("%j is refused: %s", (fields, words) => {
  expect(() => sceneOf(fields)).toThrow(words);
});

test("a stage may take a constant's name, with a note if the constant was read before", () => {
  expect(notesOf({ steps: "alpha = alpha/2; (1-alpha) z + alpha Q(z)" })).toEqual([
    expect.stringContaining("its given value"),
  ]);
  expect(notesOf({ steps: "a = Q(z); Q(a)" })).toEqual([]);
});
