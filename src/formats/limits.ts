/** What the readers refuse, well above what can be solved. docs/files.md lists the same. */
export const limits = {
  /** Bytes of a file, after unpacking. JavaScript's longest string is just above this. */
  fileBytes: 500_000_000,
  /** Rows, or columns, of an MPS file; objects and lists of a JSON file, and the items of each. */
  names: 5_000_000,
  /** Characters of a line of an MPS file. */
  lineLength: 10_000,
  /** Characters of a number. */
  numberLength: 2000,
  /** Levels of JSON objects and arrays. A problem needs three. */
  jsonDepth: 64,
} as const;
