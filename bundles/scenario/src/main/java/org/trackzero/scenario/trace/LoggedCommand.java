package org.trackzero.scenario.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Track;

/** A chip command as the log describes it, with the drive's position at its end and the hardware events that followed it. */
final class LoggedCommand {
    private static final Pattern SECTOR_COMMAND =
            Pattern.compile("(?:Read|Write) Sector, track (\\d+) (?:from )?sector (\\d+)");
    private static final Pattern FINAL_SECTOR = Pattern.compile(" at sector (\\d+)");
    private static final Pattern ERROR =
            Pattern.compile("Not Found|Error|Lost Data|Write Fault|Write Protected|not ready");

    /** One line that follows a command in the log. */
    record Event(EventType type, String text) {}

    /** A physical track. The slot is {@link Ribbon#NONE} if no drive was selected. */
    record Position(int slot, int cylinder, int side) {}

    final long startedAt;
    final long endedAt;
    final String title;
    final String outcome;
    final Position position;
    final long revolutionNanos;
    /** Whether the drive was readable for less than one revolution before the command ended. */
    final boolean endedTooEarly;
    /** The track register of a sector command; otherwise -1. */
    final int track;
    /** The first sector of a sector command; otherwise -1. */
    final int firstSector;
    /** The sector at which a sector command ended; otherwise -1. */
    final int finalSector;

    final List<Event> events = new ArrayList<>();

    LoggedCommand(long startedAt, long endedAt, String text, Ribbon ribbon) {
        this.startedAt = startedAt;
        this.endedAt = endedAt;
        String[] parts = text.split(": ", 2);
        title = parts[0];
        outcome = parts.length > 1 ? parts[1] : "";
        int slot = ribbon.selected();
        position =
                new Position(slot, slot == Ribbon.NONE ? -1 : ribbon.slot(slot).cylinder(), ribbon.selectedSide());
        revolutionNanos = Math.round(ribbon.signal().rotation().nanosPerAngle() * Track.TURN);
        endedTooEarly = ribbon.readableFrom() > endedAt - revolutionNanos;
        Matcher address = SECTOR_COMMAND.matcher(title);
        Matcher end = FINAL_SECTOR.matcher(outcome);
        track = address.matches() ? Integer.parseInt(address.group(1)) : -1;
        firstSector = address.matches() ? Integer.parseInt(address.group(2)) : -1;
        finalSector = end.find() ? Integer.parseInt(end.group(1)) : firstSector;
    }

    boolean hasError() {
        return ERROR.matcher(outcome).find();
    }

    boolean isAborted() {
        return outcome.startsWith("aborted");
    }

    boolean hasCompleted(String expectedTitle) {
        return title.equals(expectedTitle) && !hasError() && !isAborted();
    }

    boolean missedTrack() {
        return findEvent(EventType.WRONG_TRACK)
                .or(() -> findEvent(EventType.UNFORMATTED))
                .isPresent();
    }

    boolean isTransfer() {
        return title.startsWith("Read ") || title.startsWith("Write ");
    }

    /** Whether it transferred this sector to its end. */
    boolean hasTransferred(int sector) {
        return sector >= firstSector
                && firstSector >= 0
                && (sector < finalSector || (sector == finalSector && !hasError() && !isAborted()))
                && !(outcome.contains("Lost Data")
                        && findEvent(EventType.LATE_BYTE).isPresent());
    }

    Optional<Event> findEvent(EventType type) {
        return events.stream().filter(event -> event.type == type).findFirst();
    }

    /** The title and the error, without the details that the reason replaces. */
    String summarize() {
        return title + ": " + outcome.replaceFirst(" after \\d+ index pulses.*", "");
    }
}
