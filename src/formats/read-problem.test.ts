import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readProblem } from "./read-problem.ts";
import { contentOf, jsonText, mpsText, nlBinary, nlText } from "./test-files.ts";

const content = (file, name) => contentOf(readProblem(file, name), [2, 3, 4]);
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);

const savings = {
  "with a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "as a string with a byte-order mark": (text) => `\ufeff${text}`,
  "in UTF-16LE": (text) => utf16(`\ufeff${text}`),
  "in UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "in UTF-16LE without a mark": utf16,
  "in UTF-16BE without a mark": (text) => utf16(text).swap16(),
  "in UTF-32LE": (text) => utf32(`\ufeff${text}`),
  "in UTF-32BE": (text) => utf32(`\ufeff${text}`).swap32(),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with tabs": (text) => text.replace(/ +/g, "\t"),
  "with trailing blanks": (text) => text.replaceAll("\n", "  \n"),
  "with blank lines around it": (text) => `\n\n${text}\n\n`,
  "without its last line end": (text) => text.trimEnd(),
  "with DOS's end-of-file mark": (text) => `${text}\x1a`,
  "with D exponents": (text) => text.replace(/(?<=\d)e(?=[+-])/gi, "D").replace("7.25", "725D-2"),
  gzipped: (text) => gzipSync(text),
  "gzipped in two members": (text) =>
    Buffer.concat([gzipSync(text.slice(0, 99)), gzipSync(text.slice(99))]),
  "as an ArrayBuffer": (text) => new TextEncoder().encode(text).buffer,
};

describe.each([
  ["nl", nlText],
  ["mps", mpsText],
  ["json", jsonText],
])("a .%s file gives the clean file's problem", (extension, text) => {
  const clean = content(text, `a.${extension}`);

  test.each(Object.entries(savings))("%s", (_, save) => {
    expect(content(save(text), `A.${extension.toUpperCase()}`)).toEqual(clean);
  });

  test("whatever its name", () => {
    for (const name of ["", "a.txt", "a.nl", "a.json"]) expect(content(text, name)).toEqual(clean);
  });
});

test("a binary .nl file may be gzipped", () => {
  expect(content(gzipSync(nlBinary(true)), "a.nl.gz")).toEqual(content(nlText));
});

test("MPS keywords may be in lower case", () => {
  expect(content(mpsText.toLowerCase())).toEqual(content(mpsText));
});

test("formulas may use **, = and ≤", () => {
  const text = jsonText.replaceAll("^", "**").replace("==", "=").replaceAll("<=", "≤");
  expect(content(text)).toEqual(content(jsonText));
});

test.each(["größe", "θ", "расход", "流量", "𝑥", "__proto__"])(
  "a variable may be named %s",
  (name) => {
    const json = readProblem(utf16(jsonText.replace(/\bz\b/g, name)));
    const mps = readProblem(mpsText.replace(/\bZ\b/g, name));
    expect([json.variables.names[2], mps.variables.names[2]]).toEqual([name, name]);
    expect(contentOf(json, [2, 3, 4])).toEqual(content(jsonText));
  },
);

test("variables keep the file's order, even with numbers for names", () => {
  const text = `{"variables": {"2": {}, "1": {}}, "minimize": "'2'"}`;
  expect(readProblem(text).variables.names).toEqual(["2", "1"]);
});

test("a legacy code page is read as Windows-1252, with a warning", () => {
  const bytes = Buffer.from(jsonText.replace(/\bz\b/g, "c\x9cur\xe9"), "latin1");
  expect(readProblem(bytes).variables.names[2]).toBe("cœuré");
  expect(content(bytes)).toEqual(content(jsonText));
  const warnings = [];
  readProblem(bytes, "a.json", (warning) => warnings.push(warning));
  expect(warnings).toEqual([expect.stringMatching(/^line 5 is not UTF-8.*Windows-1252/)]);
});

const packed = gzipSync(jsonText, { level: 0 });

test.each([
  [" \n", "a.nl: the file is empty"],
  ["PK\x03\x04", "zip archive"],
  [gzipSync(packed), "gzip twice"],
  [packed.subarray(0, 60), "damaged or cut short"],
  [Buffer.from(packed.toString("latin1").replace("<= 4", "<= 5"), "latin1"), "wrong checksum"],
  [utf16(jsonText).subarray(0, 41), "UTF-16, but is damaged"],
  [Buffer.from("\xef\xbb\xbf{\n\xe9", "latin1"), "line 2: the file is marked as UTF-8"],
  ["models/a.nl", "not its path"],
  ["b3 1 1 0", "must be given as bytes"],
  [undefined, "as bytes or as text"],
  [jsonText.replace('"z": {}', '"y": {}'), 'line 5, column 5: the key "y" is repeated'],
  [jsonText.replace("subjectTo", "subjectto"), 'Did you mean "subjectTo"'],
  [jsonText.replace("upper", "uper"), 'Did you mean "upper"'],
  [jsonText.replace("x*y ==", "x* ) =="), /x\* \) == 1\n +\^/],
])("names the cause of a refusal (%#)", (file, message) => {
  expect(() => readProblem(file, "a.nl")).toThrow(message);
});

test("an unknown format is refused by name", () => {
  expect(() => readProblem("Minimize\n x\nEnd", "a.lp")).toThrow(/\.nl, \.mps or \.json/);
});
