package org.trackzero.scenario.vectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Catalog;
import org.trackzero.scenario.vectors.VectorStep.Expect;

class VectorExporterTest {
    private static final String SETUP = "insert 0 blank; select 0 fm; exec $08;";
    private static final String FORMAT = "exec $F8 $FF*40 0*6 $FE 0 0 1 0 $F7 $FF*11 0*6 $FB $11*128 $F7 $FF;";
    private static final String READ = "write sector 1; exec $88; expect bytes $11*128";

    private final VectorExporter exporter = new VectorExporter(Catalog.fromClassPath(), "wd1772");

    private List<TestVector> export(String lines) {
        return exporter.export("group/name", List.of(("# Summary.;# Evidence (sheet): page 7.;" + lines).split(";")));
    }

    @Test
    void copiesExpectedValuesEvenIfTheyDoNotHold() {
        TestVector vector = export("write track 5; after 1ms expect track $F6 mask $0F; expect took 1ms..2ms")
                .getFirst();
        assertThat(vector.steps())
                .containsExactly(
                        new VectorStep.Write(1, 5),
                        new VectorStep.Schedule("time", 1_000_000, new Expect("register", 1, null, 0x0FL, 6, 6)),
                        new Expect("duration", null, null, null, 1_000_000, 2_000_000));
        assertThat(vector.description()).isEqualTo("Summary.");
        assertThat(vector.evidence()).isEqualTo(new TestVector.Evidence("sheet", "page 7."));
        assertThat(vector.clockHertz()).isEqualTo(8_000_000);
        assertThat(vector.tags()).containsExactly("timing");
    }

    @Test
    void unrollsLoops() {
        assertThat(export("repeat 2; repeat 3; read data; end; end").getFirst().steps())
                .hasSize(6)
                .containsOnly(new VectorStep.Read(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"require chip fd1793", "require adapter atari-dma"})
    void omitsAScenarioForOtherHardware(String requirement) {
        assertThat(export(requirement + "; expect track 0")).isEmpty();
    }

    @Test
    void rejectsALineThatItCannotExpress() {
        assertThatThrownBy(() -> export("print status"))
                .isInstanceOf(BadInputException.class)
                .hasMessage("a test vector cannot express 'print'");
    }

    @Test
    void replacesWriteTrackWithImages() {
        List<TestVector> vectors = export(SETUP + FORMAT + READ);
        assertThat(vectors).singleElement().extracting(TestVector::tags).isEqualTo(List.of("fm"));
        assertThat(vectors.getFirst().disks())
                .containsExactly(new TestVector.DiskEntry(
                        false,
                        "disks/group-name-0.hfe",
                        new TestVector.SectorImage("disks/group-name-0.img", "fm", 1, 1, 1, 128, 1)));
        assertThat(exporter.getFiles().get("disks/group-name-0.img"))
                .hasSize(128)
                .containsOnly(0x11);
    }

    @ParameterizedTest
    @ValueSource(strings = {"$FB>$F8", "$FF*11>$FF*15", "$FE 0 0>$FE 0 1", "128 $F7>128 1 2"})
    void givesNoSectorImageThatWouldLoseADetail(String replacement) {
        String[] parts = replacement.split(">");
        TestVector vector =
                export(SETUP + FORMAT.replace(parts[0], parts[1]) + READ).getFirst();
        assertThat(vector.disks().getFirst().sectors()).isNull();
        assertThat(vector.tags()).containsExactly("fm", "track-image");
    }

    @Test
    void keepsTheOriginalTooIfItChecksWriteTrack() {
        assertThat(export(SETUP + FORMAT + "expect count 3000..3200;" + READ))
                .extracting(vector -> vector.name() + " " + vector.tags())
                .containsExactly("group/name [fm, write-track, writing]", "group/name.preformatted [fm]");
    }

    @Test
    void keepsWriteTrackIfTheTrackMustBeBlankBefore() {
        assertThat(export(SETUP + "exec $C8; expect count 0;" + FORMAT + READ))
                .singleElement()
                .satisfies(vector -> assertThat(vector.tags()).contains("write-track"));
    }
}
