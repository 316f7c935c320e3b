| A ROM for an Atari ST that reads the sectors that sectors.s lists, as track and number. Each gets 4 KB of RAM for its
| data, its status, and the loop count at each burst of DMA.

        .equ    RESULTS, 0x10000
        .equ    STATUS,  0x400
        .equ    COUNTS,  0x800

        bra.s   start
        .word   0x0206
        .long   0xe00030, 0xe00000
        .org    0x30

start:  move.w  #0x2700,%sr
        move.b  #5,0xffff8001.w
        lea     0x8000,%sp
        lea     0xffff8604.w,%a4        | DMA data, and after it the mode and the address
        lea     0xffff8800.w,%a0
        move.b  #7,(%a0)
        move.b  #0xff,2(%a0)
        move.b  #14,(%a0)
        move.b  #0x05,2(%a0)            | drive A, side 0
        moveq   #0x03,%d0               | Restore
        bsr.s   step
        lea     RESULTS,%a0
        lea     list(%pc),%a2

next:   move.w  (%a2)+,%d0
        bmi.s   done
        move.w  #0x086,2(%a4)
        move.w  %d0,(%a4)
        moveq   #0x13,%d0               | Seek
        bsr.s   step
        bsr.s   read
        lea     0x1000(%a0),%a0
        bra.s   next
done:   move.w  #0x600d,0x7fffe
halt:   bra.s   halt

step:   move.w  #0x080,2(%a4)
        move.w  %d0,(%a4)
busy:   btst    #5,0xfffffa01.w
        bne.s   busy
        rts

read:   move.w  #0x084,2(%a4)
        move.w  (%a2)+,(%a4)
        move.l  %a0,%d0
        move.b  %d0,9(%a4)
        lsr.l   #8,%d0
        move.b  %d0,7(%a4)
        lsr.l   #8,%d0
        move.b  %d0,5(%a4)
        move.w  #0x190,2(%a4)
        move.w  #0x090,2(%a4)
        move.w  #2,(%a4)
        move.w  #0x080,2(%a4)
        move.w  #0x80,(%a4)             | Read Sector
        lea     COUNTS(%a0),%a1
        moveq   #0,%d1
        moveq   #0,%d7
poll:   addq.l  #1,%d7
        move.b  9(%a4),%d0
        and.b   #0xf0,%d0
        cmp.b   %d0,%d1
        beq.s   same
        move.b  %d0,%d1
        move.l  %d7,(%a1)+
same:   btst    #5,0xfffffa01.w
        bne.s   poll
        move.w  (%a4),STATUS(%a0)
        rts

list:   .include "sectors.s"
        .word   -1
        .org    0x40000
