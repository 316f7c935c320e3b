package org.trackzero.api.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrackTest {
    @Test
    void cellsAgreeWithAStringOfTheSameBits() {
        Random random = new Random(1);
        Cells.Builder builder = new Cells.Builder();
        StringBuilder text = new StringBuilder();
        while (text.length() < 20_000) {
            long bits = random.nextLong();
            int length = 1 + random.nextInt(64);
            builder.append(bits, length);
            IntStream.range(0, length).forEach(i -> text.append((bits >>> (length - 1 - i)) & 1));
        }
        Cells cells = builder.build(19_999);
        text.setLength(19_999);
        for (int at = 64; at < 19_900; at += 37) {
            assertThat(cells.before(at)).isEqualTo(Long.parseUnsignedLong(text.substring(at - 64, at), 2));
            assertThat(cells.nextReversal(at)).isEqualTo(text.indexOf("1", at));
            int found = text.indexOf("10110011", at - 7);
            assertThat(cells.find(new CellPattern(0b10110011, 0xFF), at)).isEqualTo(found < 0 ? -1 : found + 8);
        }
    }

    @Test
    void aWriteAcrossTheIndexReplacesBothEnds() {
        Track track = Track.BLANK.with(new Span.Silent(Track.TURN - 10, Track.TURN + 20));
        assertThat(track.spans())
                .containsExactly(
                        new Span.Silent(0, 20),
                        new Span.Weak(20, Track.TURN - 10),
                        new Span.Silent(Track.TURN - 10, Track.TURN));
    }

    @Test
    void aWriteReachesEveryRevolutionAndKeepsTheFluxBesideIt() {
        Track flux = Track.of(List.of(FluxSpan.of(0, Track.TURN, new int[] {5, 15, 25})));
        Track track = Track.ofRevolutions(List.of(Track.BLANK, flux)).with(new Span.Silent(10, 20));
        List<Span> second = track.revolution(1).spans();
        assertThat(second.get(1)).isEqualTo(new Span.Silent(10, 20));
        assertThat(((FluxSpan) second.get(2)).reversalAt(0)).isEqualTo(25);
    }

    @Test
    void spansMustCoverTheRing() {
        assertThatThrownBy(() -> Track.of(List.of(new Span.Weak(0, 10)))).hasMessageContaining("angle 10");
    }

    @Test
    void aCopyOfADiskDoesNotSeeLaterWrites() {
        Disk disk = Disk.blank();
        Track silent = Track.of(List.of(new Span.Silent(0, Track.TURN)));
        disk.write(3, 1, silent);
        Disk copy = disk.copy();
        disk.write(3, 1, Track.BLANK);
        disk.markSaved(copy.revision());
        assertThat(copy.track(3, 1)).isSameAs(silent);
        assertThat(disk.changed()).isTrue();
    }
}
