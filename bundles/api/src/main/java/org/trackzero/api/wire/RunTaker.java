package org.trackzero.api.wire;

/** An observer of the bytes of a read, which may accept them in {@link ByteRuns bulk transfers}. */
public interface RunTaker {
    /** Whether it accepts bulk transfers. While this is false, each byte is delivered separately. */
    default boolean takesRuns() {
        return false;
    }

    /**
     * Receives the first {@code count} elements of {@code bytes}, instead of one call for each. It must not retain or
     * modify the array.
     */
    default void tookRun(byte[] bytes, int count) {}
}
