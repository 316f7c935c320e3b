package org.trackzero.cpu.m68000;

/** Abandons an instruction at a bus error or an address error. */
final class Fault extends RuntimeException {
    static final int BUS_ERROR = 2;
    static final int ADDRESS_ERROR = 3;

    // Parts of the access word in the exception's frame.
    static final int READ = 0x10;
    static final int SUPERVISOR = 4;
    static final int PROGRAM = 2;
    static final int DATA = 1;

    private static final long serialVersionUID = 1;

    final int vector;
    final int address;
    final int access;

    Fault(int vector, int address, int access) {
        super(null, null, false, false);
        this.vector = vector;
        this.address = address;
        this.access = access;
    }
}
