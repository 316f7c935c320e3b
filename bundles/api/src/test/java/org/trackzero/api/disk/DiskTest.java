package org.trackzero.api.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiskTest {
    /** Each track has 4 MB of flux. */
    private static final Track FLUX = Track.of(List.of(FluxSpan.of(0, Track.TURN, new int[1_000_000])));

    private final List<Integer> madeCylinders = new ArrayList<>();
    private final Disk disk = Disk.of(20, 1, (cylinder, _) -> {
        madeCylinders.add(cylinder);
        return FLUX;
    });

    @Test
    void onlyTheFluxNearTheLastTrackIsCached() {
        IntStream.range(0, 20).forEach(cylinder -> disk.track(cylinder, 0));
        madeCylinders.clear();
        IntStream.of(19, 15, 0).forEach(cylinder -> disk.track(cylinder, 0));
        assertThat(madeCylinders).containsExactly(0);
    }

    @Test
    void aDetachedDiskUsesTheStoreOnlyForFluxAboveTheLimit() {
        Disk copy = disk.copy();
        Disk stored = Disk.of(20, 1, (_, _) -> Track.BLANK);
        disk.detach(79_999_999, _ -> stored);
        assertThat(copy.track(19, 0)).isSameAs(Track.BLANK);

        Disk small = Disk.of(20, 1, (_, _) -> FLUX);
        small.detach(80_000_000, _ -> stored);
        assertThat(small.track(19, 0)).isSameAs(FLUX);
    }

    @Test
    void aTrackThatIsMarkedAsWrittenKeepsItsRecording() {
        disk.markWritten(3, 0);
        assertThat(madeCylinders).isEmpty();
        assertThat(disk.written(3, 0)).isTrue();
        assertThat(disk.track(3, 0)).isSameAs(FLUX);
    }
}
