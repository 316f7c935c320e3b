package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trackzero.api.latch.When.asserted;
import static org.trackzero.api.latch.When.high;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.latch.LatchBoard;
import org.trackzero.api.wire.ActivityListener;

/** Bare chips, boards, lines and lights. */
class WiringTest {
    @ParameterizedTest
    @ValueSource(strings = {"fd1791", "fd1793", "wd1770", "wd2793"})
    void aChipWithNoBoardReadsTheDriveAndSideThatItsHostSelects(String chip) {
        byte[] image = Guest.image(1);
        Floppy floppy = Floppy.chip(chip).drives(4, "525-80ds").build();
        floppy.insert(3, image, "a.st");
        floppy.select(3, 1);
        floppy.tick(3_000_000);
        floppy.write(2, 1);
        floppy.tick(100);
        floppy.write(0, 0x80);
        floppy.tick(100);
        ByteArrayOutputStream read = new ByteArrayOutputStream();
        for (int micros = 0; micros < 3_000_000 && !floppy.intrq(); micros += 8) {
            floppy.tick(8);
            if (floppy.drq()) {
                read.write(floppy.read(3));
            }
        }
        assertThat(read.toByteArray()).isEqualTo(Arrays.copyOfRange(image, 4608, 5120));
    }

    @Test
    void aPortsUpperByteIsIgnoredAndOtherAddressesFloat() {
        Floppy floppy = Guest.beta().build();
        new Guest(floppy).start().out(0x125F, 9);
        assertThat(floppy.read(0xFE5F)).isEqualTo(9);
        assertThat(floppy.decodes(0xFE)).isFalse();
        assertThat(floppy.read(0xFE)).isEqualTo(0xFF);
    }

    @Test
    void aBoardOfTheHostsOwnIsARowOfData() {
        Floppy floppy = Floppy.board(LatchBoard.named("mine", "My own")
                        .registers(0xE018, 1)
                        .latch(0xE014, 1)
                        .drives(high(0))
                        .undoesInversion()
                        .line("firq", asserted(Controller.Output.INTERRUPT).and(high(7)))
                        .build())
                .chip("fd1791")
                .build();
        List<Boolean> received = new ArrayList<>();
        floppy.line("firq").listen((level, at) -> received.add(level));
        floppy.write(0xE018, 0xD8);
        floppy.tick(1000);
        assertThat(received).isEmpty();
        floppy.write(0xE014, 0x80);
        assertThat(received).containsExactly(true);
    }

    @Test
    void unknownNamesAreRefusedWithThoseThatExist() {
        assertThatThrownBy(() -> Floppy.board("beta").build()).hasMessageContainingAll("'beta'", "beta-128");
        assertThatThrownBy(() -> Guest.beta().build().drive(0, "x")).hasMessageContaining("525-80ds");
        assertThatThrownBy(() -> Floppy.board("kaypro-84").build().line("irq")).hasMessageContaining("nmi");
    }

    @Test
    void aUserInterfaceSeesTheLightAndHearsMotorAndSteps() {
        Floppy floppy = Guest.beta().build();
        floppy.insert(0, Guest.image(1), "a.st");
        List<String> sounds = new ArrayList<>();
        floppy.listen(new ActivityListener() {
            @Override
            public void motor(boolean on, long at) {
                sounds.add(on ? "whirr" : "silence");
            }

            @Override
            public void stepped(int slot, boolean inward, int cylinder, long at) {
                sounds.add("click " + cylinder);
            }
        });
        new Guest(floppy).start().seek(2);
        assertThat(List.of(floppy.light(0), floppy.light(1))).containsExactly(true, false);
        assertThat(floppy.cylinder(0)).isEqualTo(2);
        floppy.tick(4 * Guest.HERTZ);
        assertThat(floppy.light(0)).isFalse();
        assertThat(sounds).containsExactly("whirr", "click 1", "click 2", "silence");
        assertThat(floppy.extensions()).contains("ssd", "hfe", "zip").doesNotHaveDuplicates();
    }
}
