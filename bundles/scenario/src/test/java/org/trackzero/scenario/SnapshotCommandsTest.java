package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnapshotCommandsTest {
    private static final List<String> FACTS =
            List.of("time", "status", "count", "bytes", "value", "edges.drq", "edges.intrq", "edges.index", "head.0");

    @TempDir
    Path directory;

    private Rig inDirectory(Rig rig) {
        rig.directory = directory;
        return rig;
    }

    @ParameterizedTest
    @CsvSource({"bbc-b, dfs-80, 256", "atari-st, st-720, 512", "bare, adfs-l, 256"})
    void aReadGoesOnInAnotherMachineWithTheSameFacts(String name, String layout, int size) {
        String serve = name.equals("atari-st") ? "" : "repeat " + (size - 100) + "; await drq; read data; end;";
        String rest = serve + "wait 30ms; read status; expect status 0x80; expect bytes 1 2 3*" + (size - 2);
        try (Rig first = inDirectory(Rig.withDisk(name, layout));
                Rig second = inDirectory(new Rig(name))) {
            first.play("exec 0; write sector 2; exec 0xA8 1 2 3; after 100 bytes snapshot mid.tzs; exec 0x88");
            first.play("restore mid.tzs; expect count 100;" + rest);
            second.play("wait 20s; restore mid.tzs; expect changed.0 1;" + rest);

            assertThat(FACTS.stream().map(second::fact).toList())
                    .isEqualTo(FACTS.stream().map(first::fact).toList());
        }
    }

    @Test
    void aWriteByDmaSurvivesAStatusPollAfterTheRestore() {
        try (Rig first = inDirectory(Rig.withDisk("atari-st", "st-720"));
                Rig second = inDirectory(new Rig("atari-st"))) {
            first.play("exec 0; write sector 2; after 100 bytes snapshot mid.tzs; exec 0xA8 1 2 3");
            second.play("restore mid.tzs; read status; await intrq; exec 0x88; expect bytes 1 2 3*510");
            assertThat(second.fact("status")).isEqualTo("0x80");
        }
    }

    @Test
    void whatIsBeingWaitedForStaysAsFarOff() {
        try (Rig rig = inDirectory(new Rig("bare"))) {
            rig.play("wait 1ms; snapshot early.tzs; wait 5s");
            rig.play("after 2ms restore early.tzs; after 7ms print time; wait 10ms; print time took");
            assertThat(rig.printed).containsExactly("time = 6000.000us", "time = 9000.000us", "took = 10000.000us");
        }
    }

    @Test
    void soDoesTheEndOfAWaitForTheScreen() throws IOException {
        try (Rig rig = Rig.withFirmware(directory)) {
            rig.play("snapshot early.tzs; wait 100ms");
            rig.failure("after 2ms restore early.tzs; await screen absent within 10ms");
            assertThatCode(() -> rig.play("expect took 10ms..11ms")).doesNotThrowAnyException();
        }
    }

    @Test
    void aRefusalNamesTheLineAndTheFile() throws IOException {
        Files.writeString(directory.resolve("text.tzs"), "hello");
        try (Rig bbc = inDirectory(new Rig("bbc-b"));
                Rig st = inDirectory(new Rig("atari-st"))) {
            bbc.play("snapshot bbc.tzs");
            assertThat(st.failure("wait 1ms; restore bbc.tzs"))
                    .hasMessageContainingAll("test.tz:2", "bbc.tzs", "host 'bbc-b'");
            assertThat(st.failure("restore text.tzs"))
                    .hasMessageContainingAll(
                            "text.tzs",
                            "not a Trackzero snapshot: it contains only 'hello', expected 'Trackzero snapshot");
            ByteBuffer snapshot = ByteBuffer.wrap(Files.readAllBytes(directory.resolve("bbc.tzs")));
            int checksum = snapshot.getInt(snapshot.limit() - 4);
            Files.write(
                    directory.resolve("damaged.tzs"),
                    snapshot.putInt(snapshot.limit() - 4, 1).array());
            assertThat(bbc.failure("restore damaged.tzs"))
                    .hasMessageEndingWith("checksum mismatch: stored 0x00000001, computed 0x%08X", checksum);
            assertThat(st.failure("wait 1ms; restore absent.tzs"))
                    .hasMessageContainingAll("absent.tzs", "no such file");
            assertThat(st.failure("snapshot nowhere/a.tzs").exitCode()).isEqualTo(2);
            assertThat(st.fact("time")).isEqualTo("1000.000us");
        }
    }
}
