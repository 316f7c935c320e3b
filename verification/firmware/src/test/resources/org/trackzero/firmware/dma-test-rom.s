| A ROM for an Atari ST that works the floppy by DMA and nothing else. It reads the first twenty tracks of side 0 into
| RAM, timing that with the MFP; writes the last sector that it read back as track 19 sector 1, inverted; reads that
| again; and then reports in RAM.

        .equ    DMA_DATA, 0xffff8604
        .equ    DMA_MODE, 0xffff8606
        .equ    DMA_HIGH, 0xffff8609
        .equ    SOUND,    0xffff8800
        .equ    GPIP,     0xfffffa01
        .equ    IERB,     0xfffffa09
        .equ    IPRB,     0xfffffa0d
        .equ    TCDCR,    0xfffffa1d
        .equ    TCDR,     0xfffffa23

        .equ    BUFFER,   0x10000       | twenty tracks
        .equ    WRITTEN,  0x30000       | the sector to write, and after it the sector read back
        .equ    TICKS,    0x7fffa       | the length of the long read, in 200ths of a second
        .equ    ERRORS,   0x7fffc       | every error bit that a read or write reported
        .equ    DONE,     0x7fffe

| The header, as Hatari expects of a TOS 2.06. The first eight bytes are also the reset vectors.
        bra.s   start
        .word   0x0206
        .long   0xe00030
        .long   0xe00000
        .org    0x30

start:  move.w  #0x2700,%sr
        move.b  #5,0xffff8001.w         | two banks of 512 KB
        lea     0x8000,%sp
        moveq   #0,%d6                  | errors
        move.b  #192,TCDR.w             | timer C at 200 Hz, polled
        move.b  #0x50,TCDCR.w
        move.b  #0x20,IERB.w
        move.b  #7,SOUND.w              | port A is an output
        move.b  #0xff,SOUND+2.w
        move.b  #14,SOUND.w
        move.b  #0x05,SOUND+2.w         | drive A, side 0
        move.w  #0x080,DMA_MODE.w
        moveq   #0x03,%d0               | Restore; the spin-up ends at an index pulse
        bsr     command

        moveq   #0,%d7                  | ticks
        moveq   #0,%d2                  | track
        lea     BUFFER,%a0
track:  move.w  #0x086,DMA_MODE.w
        move.w  %d2,DMA_DATA.w
        move.w  #0x080,DMA_MODE.w
        moveq   #0x13,%d0               | Seek
        bsr     command
        moveq   #1,%d3                  | sector
sector: bsr     read
        lea     512(%a0),%a0
        addq.w  #1,%d3
        cmp.w   #10,%d3
        bne.s   sector
        addq.w  #1,%d2
        cmp.w   #20,%d2
        bne.s   track
        move.w  %d7,TICKS

        lea     -512(%a0),%a1
        lea     WRITTEN,%a0
        move.w  #127,%d1
invert: move.l  (%a1)+,%d0
        not.l   %d0
        move.l  %d0,(%a0)+
        dbra    %d1,invert
        lea     WRITTEN,%a0
        moveq   #1,%d3
        bsr.s   write
        lea     512(%a0),%a0
        bsr.s   read

        move.w  %d6,ERRORS
        move.w  #0x600d,DONE
halt:   bra.s   halt

| Sector d3 to or from the address in a0.
write:  move.w  #0x100,%d4
        move.w  #0xa0,%d0
        bra.s   dma
read:   moveq   #0,%d4
        move.w  #0x80,%d0
dma:    move.w  #0x084,DMA_MODE.w
        move.w  %d3,DMA_DATA.w
        move.l  %a0,-(%sp)
        move.b  3(%sp),DMA_HIGH+4.w     | low byte first, since the counter carries
        move.b  2(%sp),DMA_HIGH+2.w
        move.b  1(%sp),DMA_HIGH.w
        addq.l  #4,%sp
        move.w  #0x190,%d1              | changing direction clears the FIFOs
        eor.w   %d4,%d1
        move.w  %d1,DMA_MODE.w
        eor.w   #0x100,%d1
        move.w  %d1,DMA_MODE.w
        move.w  #1,DMA_DATA.w
        and.w   #0x180,%d1
        move.w  %d1,DMA_MODE.w
        bsr.s   command
        and.w   #0x5c,%d0
        or.w    %d0,%d6
        move.w  DMA_MODE.w,%d0          | bit 0 low is a DMA error
        not.w   %d0
        and.w   #1,%d0
        or.w    %d0,%d6
        rts

| Gives the command in d0, counts ticks in d7 until it ends, and returns the status in d0.
command:
        move.w  %d0,DMA_DATA.w
wait:   btst    #5,IPRB.w
        beq.s   poll
        move.b  #0xdf,IPRB.w
        addq.w  #1,%d7
poll:   btst    #5,GPIP.w
        bne.s   wait
        move.w  DMA_DATA.w,%d0
        rts

        .org    0x40000
