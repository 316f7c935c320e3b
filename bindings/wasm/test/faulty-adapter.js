import { createEmulator as createCorrectEmulator } from "../../../examples/vector-runners/trackzero-adapter.js";

/** Returns the package with the fault that the environment variable FAULT names, or with none. */
export function createEmulator(test) {
  const emulator = createCorrectEmulator(test);
  const faults = {
    stepRate: {
      write: (register, value) => emulator.write(register, register === 0 && value < 0x80 ? value & ~3 : value),
    },
    dataBit: { read: (register) => emulator.read(register) & (register === 3 ? 0xfe : 0xff) },
    statusBit: { peek: (register) => emulator.peek(register) & (register === 0 ? 0xf7 : 0xff) },
  };
  return { ...emulator, ...faults[process.env.FAULT] };
}
