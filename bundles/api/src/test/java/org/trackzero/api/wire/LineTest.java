package org.trackzero.api.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineTest {
    @Test
    void everyListenerHearsAnEdgeThatAnotherUndoesInOrder() {
        Line line = new Line();
        List<Boolean> received = new ArrayList<>();
        line.listen((asserted, at) -> line.set(false, at));
        line.listen((asserted, at) -> received.add(asserted));
        line.set(true, 5);
        assertThat(received).containsExactly(true, false);
        assertThat(line.edges()).isEqualTo(1);
    }

    @Test
    void aSharedLineMakesNoNewEdgeWhileAnotherDeviceHoldsIt() {
        Line disk = new Line();
        Line network = new Line();
        Line nmi = new Line();
        WiredOr gate = new WiredOr(nmi, disk, network);
        disk.listen(gate);
        network.listen(gate);
        network.set(true, 0);
        disk.set(true, 1);
        disk.set(false, 2);
        assertThat(nmi.asserted()).isTrue();
        network.set(false, 3);
        assertThat(nmi.asserted()).isFalse();
        assertThat(nmi.edges()).isEqualTo(1);
    }
}
