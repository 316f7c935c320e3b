package org.trackzero.cpu.m6502;

/** The mnemonics, grouped by the type of operand access. */
enum Operation {
    ADC(Kind.READ),
    AND(Kind.READ),
    BIT(Kind.READ),
    CMP(Kind.READ),
    CPX(Kind.READ),
    CPY(Kind.READ),
    EOR(Kind.READ),
    LDA(Kind.READ),
    LDX(Kind.READ),
    LDY(Kind.READ),
    NOP(Kind.READ),
    ORA(Kind.READ),
    SBC(Kind.READ),
    STA(Kind.WRITE),
    STX(Kind.WRITE),
    STY(Kind.WRITE),
    STZ(Kind.WRITE),
    ASL(Kind.MODIFY),
    DEC(Kind.MODIFY),
    INC(Kind.MODIFY),
    LSR(Kind.MODIFY),
    ROL(Kind.MODIFY),
    ROR(Kind.MODIFY),
    TRB(Kind.MODIFY),
    TSB(Kind.MODIFY),
    CLC(Kind.REGISTER),
    CLD(Kind.REGISTER),
    CLI(Kind.REGISTER),
    CLV(Kind.REGISTER),
    SEC(Kind.REGISTER),
    SED(Kind.REGISTER),
    SEI(Kind.REGISTER),
    DEX(Kind.REGISTER),
    DEY(Kind.REGISTER),
    INX(Kind.REGISTER),
    INY(Kind.REGISTER),
    TAX(Kind.REGISTER),
    TAY(Kind.REGISTER),
    TSX(Kind.REGISTER),
    TXA(Kind.REGISTER),
    TXS(Kind.REGISTER),
    TYA(Kind.REGISTER),
    PHA(Kind.STACK),
    PHP(Kind.STACK),
    PHX(Kind.STACK),
    PHY(Kind.STACK),
    PLA(Kind.STACK),
    PLP(Kind.STACK),
    PLX(Kind.STACK),
    PLY(Kind.STACK),
    /** Any conditional branch: the opcode encodes the condition. */
    BXX(Kind.FLOW),
    BRA(Kind.FLOW),
    BRK(Kind.FLOW),
    JMP(Kind.FLOW),
    /** JMP (abs) */
    JMI(Kind.FLOW),
    /** JMP (abs,X) */
    JMX(Kind.FLOW),
    JSR(Kind.FLOW),
    RTI(Kind.FLOW),
    RTS(Kind.FLOW),
    /** The 65C02's NOP of one cycle. */
    NO1(Kind.FLOW),
    /** The 65C02's NOP of eight cycles. */
    NO8(Kind.FLOW),

    // The NMOS chip's undocumented instructions.
    ALR(Kind.READ),
    ANC(Kind.READ),
    ANE(Kind.READ),
    ARR(Kind.READ),
    LAS(Kind.READ),
    LAX(Kind.READ),
    LXA(Kind.READ),
    SBX(Kind.READ),
    SAX(Kind.WRITE),
    SHA(Kind.WRITE),
    SHX(Kind.WRITE),
    SHY(Kind.WRITE),
    TAS(Kind.WRITE),
    DCP(Kind.MODIFY),
    ISC(Kind.MODIFY),
    RLA(Kind.MODIFY),
    RRA(Kind.MODIFY),
    SLO(Kind.MODIFY),
    SRE(Kind.MODIFY),
    JAM(Kind.FLOW);

    enum Kind {
        READ,
        WRITE,
        MODIFY,
        REGISTER,
        STACK,
        FLOW
    }

    final Kind kind;

    Operation(Kind kind) {
        this.kind = kind;
    }
}
