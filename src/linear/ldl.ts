import { matrixGraph } from "./adjacency.ts";
import { analyse } from "./analysis.ts";
import { equilibrate } from "./equilibration.ts";
import { PlainKernels, SMALL_FRONT } from "./kernels.ts";
import { Multifrontal } from "./multifrontal.ts";
import { chooseOrder } from "./ordering.ts";
import { Pacer } from "./pacer.ts";
import { simdKernels } from "./simd-kernels.ts";
import type { Pattern } from "./sparse.ts";
import { substitute } from "./substitution.ts";

/** Below this many operations a factorisation, WebAssembly would not repay its start-up. */
const SIMD_FLOPS = 30_000;

interface LdlSettings {
  /** Called every few milliseconds of long work. It may throw to abandon that work. */
  readonly checkpoint?: () => void;
  /** "auto" uses WebAssembly SIMD where it exists and gains; "plain" never does. */
  readonly kernels?: "auto" | "plain";
}

/**
 * The sparse factorisation K = LDLᵀ, up to a symmetric permutation, of symmetric matrices that share
 * a pattern. L is unit lower triangular and D has 1×1 and 2×2 blocks, which give the inertia of K.
 */
export class Ldl {
  /**
   * The threshold u in [0, 0.5]: a pivot that would put an entry above 1/u in L is delayed. Larger is
   * more accurate and slower. It may change between factorisations.
   */
  pivotThreshold = 1e-8;
  /** The signs of the eigenvalues, after a factorisation that ran to the end. */
  readonly inertia = { positive: 0, negative: 0, zero: 0 };
  /** The entries of L and the operations of one factorisation, if no pivot is delayed. */
  readonly entries: number;
  readonly flops: number;
  private readonly pattern: Pattern;
  private readonly factors: Multifrontal;
  private readonly wantedNegative: number;
  private solvable = false;

  /**
   * Orders and analyses `pattern`, a lower triangle with every diagonal entry. The inertia wanted is
   * the count of +1 and of −1 in `sign`, and the −1 rows must form a negative definite block.
   */
  constructor(pattern: Pattern, sign: Int8Array, settings: LdlSettings = {}) {
    const pacer = new Pacer(settings.checkpoint);
    const graph = matrixGraph(pattern);
    pacer.pass(graph);
    const analysis = analyse(graph, chooseOrder(graph, pacer), sign, pacer);
    const gains = analysis.largestFront > SMALL_FRONT && analysis.flops > SIMD_FLOPS;
    const kernels =
      (gains && settings.kernels !== "plain" && simdKernels(analysis.reals, graph.size)) ||
      new PlainKernels(analysis.reals, graph.size);
    this.pattern = pattern;
    this.factors = new Multifrontal(analysis, sign, kernels, pacer);
    this.entries = analysis.entries;
    this.flops = analysis.flops;
    let negative = 0;
    for (let i = 0; i < graph.size; i++) if (sign[i] < 0) negative++;
    this.wantedNegative = negative;
  }

  /**
   * Factorises the matrix with these values, and says whether it is nonsingular with the wanted
   * inertia. Unless `complete`, it stops as soon as the answer is known to be no. An entry that is
   * not finite gives false at once.
   */
  factor(value: Float64Array, complete = false): boolean {
    const { factors, inertia, pattern } = this;
    this.solvable = false;
    if (!equilibrate(factors.weight, pattern, value)) return false;
    if (!factors.factor(value, this.pivotThreshold, complete)) return false;
    inertia.negative = factors.diagonal.negative;
    inertia.zero = factors.zero;
    inertia.positive = pattern.rows - inertia.negative - inertia.zero;
    this.solvable = inertia.zero === 0;
    return this.solvable && inertia.negative === this.wantedNegative;
  }

  /** b ← K⁻¹b, after a factorisation that ran to the end with no zero pivot. */
  solve(b: Float64Array): void {
    if (!this.solvable) throw new Error("There is no complete, nonsingular factorisation to use.");
    substitute(this.factors, b);
  }
}
