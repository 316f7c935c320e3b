package com.example.sbc;


/** Reads sector 0 of track 0 to $0200 and jumps there. It starts at $FF80. */
final class BootRom {
    static final int START = 0xFF80;

    private static final int RESET_VECTOR = 0xFFFC;
    private static final int[] CODE = {
        0xA2, 0x00, //             LDX #0
        0x8E, 0x02, 0xFF, //       STX sector
        0xA9, 0x80, //             LDA #$80      Read Sector
        0x8D, 0x00, 0xFF, //       STA command
        0xCA, //             pause DEX           until the status is valid
        0xD0, 0xFD, //             BNE pause
        0xAD, 0x00, 0xFF, // poll  LDA status
        0x29, 0x02, //             AND #2        DRQ
        0xF0, 0xF9, //             BEQ poll
        0xAD, 0x03, 0xFF, //       LDA data
        0x9D, 0x00, 0x02, //       STA $0200,X
        0xE8, //                   INX
        0xD0, 0xF0, //             BNE poll
        0x4C, 0x00, 0x02, //       JMP $0200
    };

    private BootRom() {}

    static int read(int address) {
        if (address == RESET_VECTOR) {
            return START & 0xFF;
        }
        return address - START < CODE.length ? CODE[address - START] : START >> 8;
    }
}
