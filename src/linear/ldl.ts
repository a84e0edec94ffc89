import { InputError } from "../input-error.ts";
import { resident } from "./heap.ts";
import { analyse, matrixGraph } from "./numeric.generated.ts";
import { SMALL_FRONT } from "./numeric/front.ts";
import { FINISHED, Multifrontal, OUT_OF_ROOM } from "./numeric/multifrontal.ts";
import { chooseOrder } from "./ordering.ts";
import { Pacer } from "./pacer.ts";
import { type Factors, simdFactors } from "./simd-factors.ts";
import type { Pattern } from "./sparse.ts";
import type { Analysis } from "./symbolic/analysis.ts";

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
  private readonly pacer: Pacer;
  private readonly usesSimd: boolean;
  /** The memory of the factors, as a multiple of what they need if no pivot is delayed. */
  private room = 1.5;
  private factors: Factors;
  private readonly wantedNegative: number;
  private solvable = false;

  /**
   * Orders and analyses `pattern`, a lower triangle with every diagonal entry. The inertia wanted is
   * the count of +1 and of −1 in `sign`, and the −1 rows must form a negative definite block.
   */
  constructor(pattern: Pattern, sign: Int8Array, settings: LdlSettings = {}) {
    const pacer = new Pacer(settings.checkpoint);
    const graph = matrixGraph(pattern, pacer);
    const tree = chooseOrder(graph, pacer);
    checkSize(tree.entries);
    const analysis = analyse(graph, tree, resident(sign), pacer);
    this.pacer = pacer;
    this.usesSimd = settings.kernels !== "plain";
    this.factors = this.newFactors(analysis);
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
    const { inertia, pivotThreshold } = this;
    this.solvable = false;
    let outcome;
    while ((outcome = this.factors.factor(value, pivotThreshold, complete)) === OUT_OF_ROOM) {
      this.room *= 2;
      this.factors = this.newFactors(this.factors.analysis);
    }
    if (outcome !== FINISHED) return false;
    inertia.negative = this.factors.negative;
    inertia.zero = this.factors.zero;
    inertia.positive = this.factors.analysis.size - inertia.negative - inertia.zero;
    this.solvable = inertia.zero === 0;
    return this.solvable && inertia.negative === this.wantedNegative;
  }

  /** b ← K⁻¹b, after a factorisation that ran to the end with no zero pivot. */
  solve(b: Float64Array): void {
    if (!this.solvable) throw new Error("There is no complete, nonsingular factorisation to use.");
    this.factors.solve(b);
  }

  private newFactors(analysis: Analysis): Factors {
    const { room, pacer } = this;
    const reals = Math.ceil(room * analysis.reals);
    const rows = Math.ceil(room * (analysis.size + analysis.border.length));
    checkSize(reals);
    // Small fronts give the same digits on both paths, and would not repay WebAssembly's start-up.
    const isLarge = analysis.size > SMALL_FRONT;
    const simd = this.usesSimd && simdFactors(analysis, { reals, rows }, pacer, isLarge);
    return simd || new Multifrontal(analysis, reals, rows, pacer);
  }
}

/** Refuses factors of so many reals that 32-bit indices could overflow. */
function checkSize(reals: number): void {
  if (reals <= 2 ** 30) return;
  const gigabytes = Math.ceil(reals / 2 ** 27);
  throw new InputError(
    `The problem is too large: the factors of its linear systems need ${gigabytes} GB, and the limit is 8.`,
  );
}
