/** The letters α to ω in Unicode's order, which has two sigmas. */
const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega".split(
    " ",
  );
const ALPHA = 0x3b1;

export const greekLetter = (name: string): string | undefined =>
  GREEK.includes(name) ? String.fromCharCode(ALPHA + GREEK.lastIndexOf(name)) : undefined;

export const greekName = (letter: string): string => GREEK[letter.charCodeAt(0) - ALPHA];
