// What is known about one approximation z, as offsets into its record. The kernels import this file too.

/** p/p′, real part then imaginary. */
export const NEWTON = 0;
/** pp″/p′², real part then imaginary. Unlike (p′/p)′ it has no unit, and so cannot leave the range of doubles. */
export const CURVATURE = 2;
/** The backward error of z. */
export const RESIDUAL = 4;
/** The backward error that rounding alone can cause. */
export const NOISE = 5;
export const CONDITION = 6;
/** p(z) lies within ERROR·2^EXPONENT of VALUE·2^EXPONENT. */
export const VALUE = 7;
export const ERROR = 9;
export const EXPONENT = 10;
/** The least residual so far that was within the noise. */
export const BEST = 11;
/** 1 once z has passed a stopping test. */
export const DONE = 12;
/** The index of the approximation that is kept equal to the conjugate of z, or −1. The lower index leads. */
export const PARTNER = 13;
/** 1 if z is to be evaluated in doubled precision. */
export const COMPENSATED = 14;
/** The length of the last step. */
export const STEP = 15;
/** An upper bound on Weierstrass's correction |p(z) / (pₙ∏(z − zⱼ))|. */
export const WEIERSTRASS = 16;
/** The distance to the nearest other approximation. */
export const NEAREST = 17;
export const RECORD_LENGTH = 18;
