package org.trackzero.wasm;

import org.teavm.jso.JSExport;
import org.trackzero.floppy.FloppyState;

/** Exports a {@link FloppyState}. */
public final class StateBinding {
    final FloppyState state;

    StateBinding(FloppyState state) {
        this.state = state;
    }

    @JSExport
    public byte[] toBytes() {
        return state.toBytes();
    }
}
