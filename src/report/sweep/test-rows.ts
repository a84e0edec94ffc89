import type { Row } from "./row.ts";

/** A verified optimum, unless `fields` say otherwise. */
export function rowWith(fields: Partial<Row>): Row {
  return {
    ...{ formatVersion: 1, problem: "p", file: "p.nl", digest: "0", version: "1.0.0", node: "20" },
    ...{ solver: "one-phase", options: {}, status: "optimal", message: "", verifiedTolerance: 0 },
    ...fields,
  };
}
