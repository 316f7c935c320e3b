package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.fdc.wd177x.WdControllers;

/** A chip that says it is of another family. It has no density pin, as a uPD765 has none. */
class OtherChipTest {
    private static final ControllerModel OTHER = new ControllerModel() {
        @Override
        public String name() {
            return "other";
        }

        @Override
        public String description() {
            return "Of another family";
        }

        @Override
        public String commandSet() {
            return "765";
        }

        @Override
        public long usualClock() {
            return 1_000_000;
        }

        @Override
        public Controller create(long clockHertz) {
            return WdControllers.create("fd1771");
        }
    };

    private final Rig rig = new Rig("bare");

    @BeforeEach
    void fit() {
        rig.machine.catalog().add(() -> List.of(OTHER));
        rig.play("insert 0 blank; set chip other");
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exec 0x88",
                "scan 0",
                "format 0 dfs-40",
                "write sector 1",
                "read status",
                "print status",
                "expect track 0",
                "print count",
                "expect bytes 0",
                "print sha256",
                "after 1 bytes eject 0",
                "set chip wd1772; after 1ms set chip other; exec 0x88"
            })
    void whatSpeaksWdSaysSo(String lines) {
        assertThatThrownBy(() -> rig.play(lines))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContainingAll("Western Digital", "chip 'other'", "765");
    }

    @Test
    void theRestWorks() {
        rig.play("select 0 mfm; write 0xFF02 7; read 0xFF02; expect value 7; poke 0 5; peek 0 1; expect bytes 5");
        assertThat(rig.player.describe(View.CHIP)).noneMatch(line -> line.startsWith("status"));
    }
}
