package org.trackzero.api.adapter;

import java.util.function.BiConsumer;
import java.util.function.Function;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.wire.Line;
import org.trackzero.api.wire.LineListener;

/**
 * The connections of an {@link Adapter}. These objects stay the same when chips and drives are replaced. It is confined
 * to the emulation thread.
 */
public final class Board {
    private final Chips chips;
    private final Ribbon ribbon;
    private final Memory memory;
    private final Function<String, Line> hostLines;
    private final BiConsumer<Line, LineListener> subscriber;

    /**
     * Creates the connections.
     *
     * @param chips connected to the ribbon; for a single chip, {@link Chips#only}
     * @param hostLines gives the line for each name that the adapter's model declares
     * @param subscriber connects a listener to a line. For an adapter that is never removed, {@code Line::listen}
     */
    public Board(
            Chips chips,
            Ribbon ribbon,
            Memory memory,
            Function<String, Line> hostLines,
            BiConsumer<Line, LineListener> subscriber) {
        this.chips = chips;
        this.ribbon = ribbon;
        this.memory = memory;
        this.hostLines = hostLines;
        this.subscriber = subscriber;
    }

    /** The chip; on a board with several, whichever is in use. */
    public Controller controller() {
        return chips.inUse();
    }

    public Chips chips() {
        return chips;
    }

    public Ribbon ribbon() {
        return ribbon;
    }

    public Memory memory() {
        return memory;
    }

    /** The line to or from the host with a name that the adapter's model declares. */
    public Line hostLine(String name) {
        return hostLines.apply(name);
    }

    /** Adds a listener to a line until the board is removed. A board must add all its listeners with this method. */
    public void listen(Line line, LineListener listener) {
        subscriber.accept(line, listener);
    }
}
