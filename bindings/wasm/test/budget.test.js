import assert from "node:assert/strict";
import { test } from "node:test";

// The package gets an instance whose exports count their calls.
let callCount = 0;
const instantiate = WebAssembly.instantiate;
WebAssembly.instantiate = async (...values) => {
  const exports = { ...(await instantiate(...values)).exports };
  for (const [name, call] of Object.entries(exports).filter(([, value]) => typeof value === "function")) {
    exports[name] = (...numbers) => {
      callCount++;
      return call(...numbers);
    };
  }
  return { exports };
};
const { Floppy } = await import("trackzero");

for (const method of ["tick", "tickTo"]) {
  test(`${method} and line queries enter WebAssembly only when an event is due`, () => {
    const floppy = Floppy.chip("wd1772").build();
    let counter = 0;
    const tickOnce = () => floppy[method](method === "tick" ? 1 : ++counter);
    floppy.write(0, 0x49);
    while (floppy.cyclesToNextEvent() < 1000) tickOnce();
    tickOnce();
    floppy.intrq();
    callCount = 0;
    for (let remaining = floppy.cyclesToNextEvent(); remaining > 1; remaining--) {
      tickOnce();
      assert.equal(floppy.intrq() || floppy.drq(), false);
    }
    assert.equal(callCount, 0);
    tickOnce();
    assert.ok(callCount > 0);
  });
}
