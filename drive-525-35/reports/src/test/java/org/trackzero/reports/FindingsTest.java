package org.trackzero.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;

class FindingsTest {
    private static final Gaps GAPS = Gaps.of(Encoding.MFM, 60, 40);

    private static List<String> findings(Disk disk) {
        return new Findings(new Survey(disk))
                .byKind().entrySet().stream()
                        .flatMap(kind -> kind.getValue().stream()
                                .map(found -> kind.getKey().label() + " at " + found))
                        .toList();
    }

    @Test
    void eachOddityIsFoundWhereItLies() {
        Track odd = new TrackBuilder(Encoding.MFM)
                .leadIn(GAPS)
                .sector(new SectorId(0, 0, 1, 1), Marks.DELETED, new byte[256], GAPS)
                .sector(new SectorId(9, 0, 1, 1), Marks.DATA, new byte[256], GAPS)
                .fill(0, 12)
                .id(new SectorId(0, 0, 2, 1))
                .build();
        assertThat(findings(Disk.of(2, 1, (cylinder, side) -> cylinder == 0 ? odd : Track.BLANK)))
                .containsExactly(
                        "IDs with no data at track 0 side 0 sector 2",
                        "deleted marks at track 0 side 0 sector 1",
                        "duplicate IDs at track 0 side 0 sector 1",
                        "odd IDs at track 0 side 0 sector 1: its ID has track 9, side 0, size code 1",
                        "unformatted tracks at track 1 side 0");
    }

    @Test
    void doubleStepsAreNoOddity() {
        Disk disk = DiskLayout.named("dfs-40").orElseThrow().resized(3, 1).formatted();
        disk.doublePitch();
        assertThat(new Survey(disk).doubleStepped()).isTrue();
        assertThat(findings(disk)).isEmpty();
    }
}
