import fc from "fast-check";
import { expect, test } from "vitest";
import { readJson } from "./json.ts";

function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  if (!(value instanceof Map)) return value;
  return Object.fromEntries([...value].map(([key, item]) => [key, plain(item)]));
}

test("agrees with JSON.parse on valid JSON", () => {
  const texts = fc.json({ maxDepth: 4, stringUnit: "binary" });
  const agrees = (text) => void expect(plain(readJson(text))).toEqual(JSON.parse(text));
  fc.assert(fc.property(texts, agrees), { seed: 1, numRuns: 150 });
});

test("keeps the order of keys that look like numbers", () => {
  expect([...readJson('{"b": 0, "2": 0, "1": 0}').keys()]).toEqual(["b", "2", "1"]);
});

test("allows what people and Python write", () => {
  const text = '// A list\n[1D-2, /* no bound */ -Infinity, .5, "a\tb\\u00e9\\n", ]';
  expect(readJson(text)).toEqual([0.01, -Infinity, 0.5, "a\tbé\n"]);
});

test.each([
  ['{"a": 1,\r\n "a": 2}', 'line 2, column 2: the key "a" is repeated'],
  ['{"a": 1\n "b": 2}', 'line 2, column 2: expected "," or "}", found a string'],
  ["{'a': 1}", "JSON needs straight double quotes"],
  ['{"a": “b”}', "JSON needs straight double quotes"],
  ['{"a": NaN}', 'line 1, column 7: expected a value, found "NaN"'],
  ['{"a": 1,5}', 'expected a key in double quotes, found "5"'],
  ['{"a": "b\n"}', "line 1, column 7: this string is not closed"],
  ['["\\x"]', "this backslash starts no escape"],
  ["[1,,2]", 'expected a value, found ","'],
  ["[1, 2", "may have been cut short"],
  ["[] []", "expected the end of the file"],
  ["/* open", "this comment is not closed"],
  ["[".repeat(100_000), "column 66: objects and lists nest deeper than the limit of 64"],
  ["1".repeat(3000), "longer than the limit"],
])("names the place and the cause (%#)", (text, message) => {
  expect(() => readJson(text)).toThrow(message);
});
