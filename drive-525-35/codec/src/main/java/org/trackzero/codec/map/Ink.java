package org.trackzero.codec.map;

/**
 * The category of a point on the map. The hues follow Okabe and Ito's for colour-blind people, and weak areas are
 * striped too. Immutable.
 */
public enum Ink {
    DATA("data", 0x56B4E9),
    FILLER("one byte repeated", 0x1B6398),
    ID("ID", 0xFFFFFF),
    GAP("gap", 0x343C4A),
    DELETED("deleted mark", 0xF0E442),
    ERROR("CRC error", 0xE8590C),
    WEAK("weak", 0xF4A6D7),
    SILENT("no flux", 0x8A8F98),
    UNFORMATTED("unformatted", 0x05070A);

    private final String label;
    private final int rgb;

    Ink(String label, int rgb) {
        this.label = label;
        this.rgb = rgb;
    }

    public String label() {
        return label;
    }

    public int rgb() {
        return rgb;
    }

    /** The colour of every second stripe. */
    public int stripe() {
        return this == WEAK ? 0x7A2E63 : rgb;
    }
}
