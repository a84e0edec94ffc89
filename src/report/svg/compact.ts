type Pixel = readonly [x: number, y: number];

/** How far a simplified line may stray, in pixels. */
const slack = 0.2;

const geometry = new Set("x y x1 x2 y1 y2 cx cy width height transform".split(" "));

/** An attribute's value without the detail that no one can see. */
export function compact(name: string, value: string): string {
  if (name === "d" && /^[MLZ\d.,e+-]*$/.test(value)) {
    return value.split("M").slice(1).map(compactLine).join("");
  }
  return geometry.has(name) ? value.replace(/\d+\.\d{2,}(e-\d+)?/g, (t) => short(+t)) : value;
}

function short(value: number): string {
  return String(Math.round(10 * value) / 10);
}

function compactLine(text: string): string {
  const corners = text.replace("Z", "").split("L");
  const pixels = corners.map((pair) => pair.split(",").map(Number) as unknown as Pixel);
  const kept = simplified(pixels).map(([x, y]) => `${short(x)},${short(y)}`);
  return `M${kept.join(" ")}${text.endsWith("Z") ? "Z" : ""}`;
}

/** Douglas and Peucker's method, on pieces of bounded length so that the work stays linear. */
function simplified(pixels: readonly Pixel[]): Pixel[] {
  const longestPiece = 256;
  const isKept = pixels.map((_, k) => k % longestPiece === 0 || k === pixels.length - 1);
  for (let from = 0; from < pixels.length - 1;) {
    const to = isKept.indexOf(true, from + 1);
    let [furthest, distance] = [-1, slack];
    for (let k = from + 1; k < to; k++) {
      const gap = distanceToSegment(pixels[k], pixels[from], pixels[to]);
      if (gap > distance) [furthest, distance] = [k, gap];
    }
    if (furthest < 0) from = to;
    else isKept[furthest] = true;
  }
  return pixels.filter((_, k) => isKept[k]);
}

function distanceToSegment([x, y]: Pixel, [ax, ay]: Pixel, [bx, by]: Pixel): number {
  const [dx, dy] = [bx - ax, by - ay];
  const along = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0;
  const t = Math.min(1, Math.max(0, along));
  return Math.hypot(x - ax - t * dx, y - ay - t * dy);
}
