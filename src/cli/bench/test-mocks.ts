/**
 * Loaded into every process of a sweep through NODE_OPTIONS, to make solves go wrong on cue: one that
 * takes acosh dies, and one that takes asinh never returns. `tanh` waits until the file GATE exists.
 */
export const saboteur = `
  const nap = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  const { existsSync, writeFileSync } = require("node:fs");
  const { tanh } = Math;
  const { GATE } = process.env;
  Math.acosh = () => process.kill(process.pid, "SIGKILL");
  Math.asinh = () => nap(Infinity);
  Math.tanh = (x) => {
    if (GATE) writeFileSync(GATE + ".waiting", String(process.pid));
    while (GATE && !existsSync(GATE)) nap(10);
    return tanh(x);
  };`;

/** An AMPL solver for min (x − 2)² with x ≤ 1, whose argument says how it is to behave. */
export const mockPeer = `#!/bin/sh
  [ "$2" = -AMPL ] && [ "$(head -c 1 "$1")" = g ] || exit 9
  sol="\${1%.nl}.sol"
  answer() { printf '%s\\n' "$1" "" Options 3 1 1 0 1 1 1 1 "$2" "$3" "objno 0 $4" > "$sol"; }
  case "$3" in
    "mode=is right") echo "This is Ipopt version 3.14.1, running"
           echo "Number of Iterations....: 17"; answer solved -2 1 0 ;;
    wrong) answer solved 0 0.5 0 ;;
    denies) answer "no point" -2 1 200 ;;
    limit) answer "Maximum Number of Iterations Exceeded." 0 3 400 ;;
    garbled) echo "Options" > "$sol" ;;
    dies) echo "out of memory" >&2; exit 3 ;;
    hangs) sleep 600 & echo $! > "$4"; wait ;;
  esac
`;
