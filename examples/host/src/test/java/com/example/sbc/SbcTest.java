package com.example.sbc;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.trackzero.codec.DiskLayout;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

@WithMachine("sbc")
class SbcTest {
    @Test
    void bootsFromDisk(TestMachine machine) {
        // LDA #42, STA $10, and a JMP to itself.
        byte[] bootSector = {(byte) 0xA9, 42, (byte) 0x85, 0x10, 0x4C, 0x04, 0x02};
        machine.insert(0, DiskLayout.named("adfs-m").orElseThrow().disk(bootSector))
                .pass(Duration.ofSeconds(2))
                .play("peek 0x10 1", "expect bytes 42")
                .play("read 0xFE00", "expect value 1")
                .pass(Duration.ofSeconds(2))
                .play("read 0xFE00", "expect value 0");
    }

    @Test
    void theBootRomTakesNoBytesFromAScan(TestMachine machine) {
        machine.insertFormatted(0, "adfs-s").play("scan 0").assertFact("good", 640);
    }
}
