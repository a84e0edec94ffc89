import { expect, test } from "vitest";
import { descend } from "./false-merit.ts";

const near = (x, slope) => ({ x: expect.closeTo(x, 5), slope: expect.closeTo(slope, 5) });

test.each([3, 1, 0.2, -0.1, 0])(
  "from %d the KKT error stalls at 0, and Algorithm 1 does not",
  (start) => {
    expect(descend("KKT error", start)).toEqual(near(0, 1));
    expect(descend("f", start)).toEqual(near(-1, 0));
  },
);
