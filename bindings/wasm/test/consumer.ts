import { type ActivityListener, BadInputError, Floppy, type FloppyState } from "trackzero";

const floppy: Floppy = Floppy.board("atari-dma").cpuHertz(8_000_000).memory(new Uint8Array(1024)).build();
const listener: ActivityListener = { stepped: (_drive, _inward, cylinder) => cylinder.toFixed() };
floppy.listen(listener);
floppy.line("gpip5").listen((asserted: boolean, at: number) => asserted && at > 0);
floppy.drive(0, "35-80ss", { rpm: 301 });
floppy.tickTo(10n);
const state: FloppyState = floppy.captureState();
floppy.restore(state.toBytes());

let errorCount = 0;
try {
  new Blob([floppy.bytes(0)]);
} catch (error) {
  if (error instanceof BadInputError) errorCount++;
}
// @ts-expect-error The result may be undefined.
export const image: Uint8Array = floppy.eject(0);
console.log(floppy.drive(0).toLowerCase(), errorCount);
