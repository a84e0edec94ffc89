import type { MpsLines } from "./mps-lines.ts";
import type { Row } from "./mps-program.ts";

/**
 * One section with a symmetric matrix Q. QUADOBJ and QSECTION list one triangle and add ½xᵀQx to
 * their row; QMATRIX lists all of Q and adds ½xᵀQx; QCMATRIX lists all of Q and adds xᵀQx.
 */
export class QuadraticSection {
  private readonly entries = new Map<number, Map<number, number>>();
  private readonly isTriangle: boolean;

  constructor(
    private readonly lines: MpsLines,
    private readonly keyword: string,
    private readonly row: Row,
  ) {
    if (row.products) lines.fail("this row has a quadratic section already");
    this.isTriangle = keyword === "QUADOBJ" || keyword === "QSECTION";
  }

  add(i: number, j: number, value: number): void {
    const { entries, lines } = this;
    if (entries.get(i)?.has(j)) lines.fail("this entry was given already");
    if (this.isTriangle && entries.get(j)?.has(i)) {
      lines.fail(`${this.keyword} lists one triangle, and this entry mirrors an earlier one`);
    }
    entries.set(i, (entries.get(i) ?? new Map<number, number>()).set(j, value));
  }

  close(): void {
    const { entries, keyword, isTriangle } = this;
    const weight = keyword === "QCMATRIX" ? 1 : 0.5;
    this.row.products = [];
    for (const [i, row] of entries) {
      for (const [j, value] of row) {
        if (!isTriangle && value !== (entries.get(j)?.get(i) ?? 0)) {
          this.lines.fail(`the ${keyword} section above must list all of a symmetric matrix`);
        }
        if (isTriangle || j <= i)
          this.row.products.push([i, j, (i === j ? 1 : 2) * weight * value]);
      }
    }
  }
}
