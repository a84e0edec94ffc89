// The functions of `Math` whose last digit depends on the library. They are imported from JavaScript,
// so that both paths give the same numbers.

export declare function sin(a: f64): f64;
export declare function cos(a: f64): f64;
export declare function tan(a: f64): f64;
export declare function asin(a: f64): f64;
export declare function acos(a: f64): f64;
export declare function atan(a: f64): f64;
export declare function sinh(a: f64): f64;
export declare function cosh(a: f64): f64;
export declare function tanh(a: f64): f64;
export declare function asinh(a: f64): f64;
export declare function acosh(a: f64): f64;
export declare function atanh(a: f64): f64;
export declare function exp(a: f64): f64;
export declare function expm1(a: f64): f64;
export declare function log(a: f64): f64;
export declare function log1p(a: f64): f64;
export declare function log2(a: f64): f64;
export declare function log10(a: f64): f64;
export declare function cbrt(a: f64): f64;
export declare function pow(a: f64, b: f64): f64;
export declare function atan2(a: f64, b: f64): f64;
export declare function hypot(a: f64, b: f64): f64;
