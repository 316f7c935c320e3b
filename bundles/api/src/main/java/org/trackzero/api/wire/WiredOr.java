package org.trackzero.api.wire;

import java.util.List;

/**
 * Drives a line that several devices share, such as NMI: it is asserted while any input is. Add it as a listener to
 * each of its inputs. A line reaches such a listener more cheaply than any other. It is confined to the emulation
 * thread, and instants are in nanoseconds that never decrease.
 */
public final class WiredOr implements LineListener {
    final Line output;
    final List<Line> inputs;

    public WiredOr(Line output, Line... inputs) {
        this.output = output;
        this.inputs = List.of(inputs);
    }

    @Override
    public void changed(boolean asserted, long at) {
        boolean level = asserted;
        // A single input is forwarded at the notified level, even if a listener has changed it again since.
        for (int i = 0; !level && inputs.size() > 1 && i < inputs.size(); i++) {
            level = inputs.get(i).asserted();
        }
        output.set(level, at);
    }
}
