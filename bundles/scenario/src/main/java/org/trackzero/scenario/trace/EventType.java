package org.trackzero.scenario.trace;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The hardware events that chips and drives report, recognized by their text in the log. */
enum EventType {
    LOST_STEPS("Lost step pulses", " lost (a step|\\d+ of \\d+ steps)"),
    SINGLE_SIDED("Side 1 on a single-sided drive", " is single-sided"),
    /** No number of steps reaches the odd tracks. */
    SKIPPED_TRACKS("Track pitch mismatch", " is a 40-track drive with | is set to double-step"),
    TRACK_PITCH("Track pitch mismatch", "-track drive with "),
    INNER_STOP("Cylinder out of the drive's range", " cannot step beyond "),
    ID_OVERWRITTEN("A write overran the next ID", "^the write overran the ID "),
    /** The ID can still be read on some revolutions, so this is a cause only of a later error. */
    SYNC_OVERWRITTEN("A write overran the next ID", "^the write overran the sync "),
    INDEX_OVERRUN("A track overran the index", "^the track overran "),
    EARLY_USE("Drive not ready to read", " was used [0-9.]+ ms before "),
    DATA_RATE("Data rate out of tolerance", "^the data rate is "),
    JITTER("Pulse jitter", " pulse jitter "),
    WOBBLE("Speed wobble", " speed wobble "),
    LATE_BYTE("The guest was too slow", "^a byte was served "),
    UNSERVED_REQUEST("The guest was too slow", "^a data request was not served "),
    DENSITY("Wrong density", "^the density is wrong"),
    WRONG_TRACK("Head on the wrong track", "^the head is over track "),
    UNFORMATTED("Unformatted track", " is unformatted$"),
    PAST_LAST_SECTOR("Missing sector", " is missing from the track, whose last "),
    MISSING_SECTOR("Missing sector", " is missing from the track$"),
    DEFECT("Damaged sector", "^sector \\d+ has .* on the disk$"),
    UNDECODABLE("Unreadable signal", " intact on the disk"),
    NO_DISK("No disk", "^no disk is rotating"),
    /** An event of a chip or drive from another bundle. */
    OTHER("Other hardware event", "");

    final String category;
    private final Pattern pattern;

    EventType(String category, String regex) {
        this.category = category;
        pattern = Pattern.compile(regex);
    }

    static EventType classify(String text) {
        return Stream.of(values())
                .filter(type -> type.pattern.matcher(text).find())
                .findFirst()
                .orElseThrow();
    }

    /** Whether this is the chip's finding about the track, of which a failed command has one. */
    boolean isFinding() {
        return switch (this) {
            case DENSITY,
                    WRONG_TRACK,
                    UNFORMATTED,
                    PAST_LAST_SECTOR,
                    MISSING_SECTOR,
                    DEFECT,
                    UNDECODABLE,
                    DATA_RATE,
                    NO_DISK -> true;
            default -> false;
        };
    }

    /** Whether this event can be the physical reason for a finding. */
    boolean canExplain(EventType finding) {
        return switch (this) {
            case LOST_STEPS, SKIPPED_TRACKS, TRACK_PITCH, INNER_STOP ->
                finding == WRONG_TRACK || finding == UNFORMATTED;
            case JITTER, WOBBLE, SYNC_OVERWRITTEN -> finding == UNDECODABLE || finding == DATA_RATE;
            case EARLY_USE -> finding == UNDECODABLE;
            case ID_OVERWRITTEN, INDEX_OVERRUN ->
                finding == MISSING_SECTOR || finding == PAST_LAST_SECTOR || finding == DEFECT;
            case SINGLE_SIDED -> finding != WRONG_TRACK && finding != DATA_RATE;
            case OTHER -> true;
            default -> false;
        };
    }
}
