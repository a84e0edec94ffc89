// All that the charts take from Observable Plot and D3. The build bundles this file on its own, so
// that the package needs neither installed, and loads them only to draw.
export { dot, frame, geo, gridX, gridY, line, plot } from "@observablehq/plot";
export { rect, ruleX, ruleY, text } from "@observablehq/plot";
export { contours } from "d3-contour";
