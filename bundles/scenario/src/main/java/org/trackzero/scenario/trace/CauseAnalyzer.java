package org.trackzero.scenario.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.time.Time;

/**
 * Selects, from the commands of a run, the hardware events that changed what the guest received: errors, each with its
 * physical reason, and events that gave wrong data or destroyed data with no error. Instants are in nanoseconds.
 */
final class CauseAnalyzer {
    private static final int MAX_INCIDENTS = 1_000;
    private static final int MAX_CAUSES = 5;
    /** A delay explains a timeout if it is at least the timeout divided by this. */
    private static final int DELAY_DIVISOR = 4;

    private static final Pattern DELAY_MILLIS = Pattern.compile("was used ([0-9.]+) ms");
    private static final Pattern NUMBER = Pattern.compile("(?<!drive )(?<![0-9.])[0-9.]+");

    /** An error, or a harmful event with no error. */
    private static final class Incident {
        private final LoggedCommand command;
        private final List<LoggedCommand.Event> reasons;
        private final boolean isError;
        private boolean recovered;
        /** Whether a later error gives this incident as its reason. */
        private boolean explainsError;

        Incident(LoggedCommand command, List<LoggedCommand.Event> reasons, boolean isError) {
            this.command = command;
            this.reasons = reasons;
            this.isError = isError;
        }

        boolean hasReason(EventType type) {
            return reasons.stream().anyMatch(reason -> reason.type() == type);
        }

        String describeReasons() {
            return reasons.stream().map(LoggedCommand.Event::text).collect(Collectors.joining("; "));
        }
    }

    private final Deque<Incident> incidents = new ArrayDeque<>();
    private final Deque<LoggedCommand> delayedCommands = new ArrayDeque<>();
    private final BitSet transferredSectors = new BitSet();
    private long lastCommandEnd;

    /** Takes each command in order, once all its events are known. */
    void addCommand(LoggedCommand command) {
        lastCommandEnd = command.endedAt;
        incidents.forEach(incident -> incident.recovered |= isRecoveredBy(incident, command));
        for (LoggedCommand.Event event : command.events) {
            if (isHarmful(event.type(), command)) {
                addBounded(incidents, new Incident(command, List.of(event), false));
            }
        }
        if (hasFailed(command)) {
            addBounded(incidents, new Incident(command, findReasons(command), true));
        } else if (command.findEvent(EventType.EARLY_USE).isPresent()) {
            addBounded(delayedCommands, command);
        }
        IntStream.rangeClosed(command.firstSector, command.finalSector)
                .filter(command::hasTransferred)
                .forEach(transferredSectors::set);
    }

    /** Records why a scan could not reach part of the disk. It replaces the record of the drive's previous scan. */
    void addScan(LoggedCommand scan) {
        incidents.removeIf(incident ->
                incident.command.title.equals(scan.title) && incident.command.position.slot() == scan.position.slot());
        // A scan aborts its search for IDs on every blank track and in every wrong density.
        incidents.removeIf(incident -> incident.command.startedAt >= scan.startedAt && incident.command.isAborted());
        scan.findEvent(EventType.SINGLE_SIDED)
                .ifPresent(event -> addBounded(incidents, new Incident(scan, List.of(event), false)));
        // A drive that skips tracks also has too few cylinders, so the range is then no separate cause.
        scan.findEvent(EventType.SKIPPED_TRACKS)
                .or(() -> scan.findEvent(EventType.INNER_STOP))
                .ifPresent(event -> addBounded(incidents, new Incident(scan, List.of(event), false)));
    }

    private static <T> void addBounded(Deque<T> queue, T element) {
        if (queue.size() == MAX_INCIDENTS) {
            queue.removeFirst();
        }
        queue.addLast(element);
    }

    /** Whether an event can do harm even if its command reports no error. */
    private static boolean isHarmful(EventType type, LoggedCommand command) {
        return switch (type) {
            // A Restore steps until the track 0 sensor is active, however many pulses are lost.
            case LOST_STEPS -> !command.title.equals("Restore") || command.hasError() || command.isAborted();
            case SINGLE_SIDED -> command.isTransfer();
            case ID_OVERWRITTEN, SYNC_OVERWRITTEN, INDEX_OVERRUN -> true;
            // Other commands wait for an ID, so they only take longer.
            case EARLY_USE -> command.title.endsWith(" Track") && !command.isAborted();
            default -> false;
        };
    }

    private boolean hasFailed(LoggedCommand command) {
        if (command.findEvent(EventType.LATE_BYTE).isPresent()) {
            return true;
        }
        // Running off the end of the track is the normal end of a multiple-sector command.
        if (command.findEvent(EventType.PAST_LAST_SECTOR).isPresent()
                && command.finalSector > command.firstSector
                && !transferredSectors.get(command.finalSector)) {
            return false;
        }
        boolean guestTimedOut = command.isAborted()
                && (command.events.stream().anyMatch(event -> event.type().isFinding())
                        || (command.endedTooEarly
                                && command.endedAt - command.startedAt >= Time.SECOND
                                && command.findEvent(EventType.EARLY_USE).isPresent()));
        return command.hasError() || guestTimedOut;
    }

    /** The drive events and earlier incidents that explain the chip's finding, or else the finding itself. */
    private List<LoggedCommand.Event> findReasons(LoggedCommand command) {
        Optional<LoggedCommand.Event> early =
                command.findEvent(EventType.EARLY_USE).filter(_ -> command.endedTooEarly);
        Optional<LoggedCommand.Event> lostData =
                command.findEvent(EventType.LATE_BYTE).or(() -> command.findEvent(EventType.UNSERVED_REQUEST));
        LoggedCommand.Event finding = command.events.stream()
                .filter(event -> event.type().isFinding())
                .findFirst()
                .orElse(null);
        if (finding == null) {
            return Stream.concat(
                            lostData.or(() -> early).stream(),
                            command.events.stream()
                                    .filter(event ->
                                            event.type() == EventType.OTHER || event.type() == EventType.LOST_STEPS))
                    .toList();
        }
        if (early.isPresent() && EventType.EARLY_USE.canExplain(finding.type())) {
            return List.of(early.get());
        }
        List<LoggedCommand.Event> reasons = new ArrayList<>();
        // A pitch mismatch misses the track even when no step is lost, so it comes first.
        command.events.stream()
                .filter(event -> event.type() != EventType.EARLY_USE && !isHarmful(event.type(), command))
                .filter(event -> event.type().canExplain(finding.type()))
                .forEach(reasons::add);
        findEarlierReason(command, finding.type()).ifPresent(reasons::add);
        if (reasons.isEmpty()
                || (finding.type() == EventType.DATA_RATE && reasons.getLast().type() != EventType.SYNC_OVERWRITTEN)) {
            reasons.addFirst(finding);
        }
        command.findEvent(EventType.LATE_BYTE).ifPresent(reasons::add);
        return List.copyOf(reasons);
    }

    private Optional<LoggedCommand.Event> findEarlierReason(LoggedCommand command, EventType finding) {
        List<Incident> candidates = incidents.stream()
                .filter(incident -> !incident.isError && !incident.recovered && affects(incident, command))
                .filter(incident -> incident.reasons.getFirst().type().canExplain(finding))
                .toList();
        candidates.forEach(incident -> incident.explainsError = true);
        return candidates.reversed().stream().findFirst().map(incident -> incident.reasons.getFirst());
    }

    private static boolean affects(Incident incident, LoggedCommand command) {
        return switch (incident.reasons.getFirst().type()) {
            case LOST_STEPS -> incident.command.position.slot() == command.position.slot();
            case ID_OVERWRITTEN, SYNC_OVERWRITTEN ->
                incident.command.position.equals(command.position)
                        && incident.describeReasons().contains(" sector " + command.finalSector + ",");
            case INDEX_OVERRUN -> incident.command.position.equals(command.position);
            default -> incident.command.equals(command);
        };
    }

    private static boolean isRecoveredBy(Incident incident, LoggedCommand later) {
        LoggedCommand earlier = incident.command;
        if (earlier.position.slot() != later.position.slot()) {
            return false;
        }
        if (incident.isError) {
            return later.position.side() == earlier.position.side() && isRetryOf(incident, later);
        }
        return incident.hasReason(EventType.LOST_STEPS)
                ? later.hasTransferred(later.firstSector) || later.hasCompleted("Restore")
                : later.hasCompleted("Write Track")
                        && later.position.equals(earlier.position)
                        && !incident.hasReason(EventType.SINGLE_SIDED);
    }

    /** Whether a later command on the same side has done what a failed one could not. */
    private static boolean isRetryOf(Incident error, LoggedCommand later) {
        LoggedCommand earlier = error.command;
        if (earlier.title.equals("Write Track")) {
            return later.hasCompleted(earlier.title);
        }
        if (earlier.firstSector < 0 || error.hasReason(EventType.DENSITY)) {
            return later.hasTransferred(later.firstSector) || (later.isTransfer() && later.hasCompleted(later.title));
        }
        return later.track == earlier.track
                && later.title.startsWith("Write") == earlier.title.startsWith("Write")
                && later.hasTransferred(earlier.finalSector);
    }

    /**
     * The causes, nearest to the failure first. Errors that a retry overcame are given only if there is no other cause.
     *
     * @param timeout the length of the wait that has just timed out, or 0 if the failure is no timeout
     */
    List<History.Cause> findCauses(long now, long timeout) {
        List<Incident> candidates = incidents.reversed().stream()
                .filter(incident -> !incident.explainsError && !isProbe(incident) && !isRetryOnAnotherTrack(incident))
                .filter(incident -> incident.isError || !incident.hasReason(EventType.SYNC_OVERWRITTEN))
                .toList();
        List<Incident> unrecovered =
                candidates.stream().filter(incident -> !incident.recovered).toList();
        List<Incident> selected = unrecovered.isEmpty()
                ? candidates.stream().filter(incident -> incident.isError).toList()
                : unrecovered;
        if (selected.isEmpty()) {
            return findDelay(now, timeout).stream().toList();
        }
        Map<String, List<Incident>> groups = selected.stream()
                .collect(Collectors.groupingBy(CauseAnalyzer::getGroupKey, LinkedHashMap::new, Collectors.toList()));
        return groups.values().stream()
                .limit(MAX_CAUSES)
                .map(CauseAnalyzer::describe)
                .toList();
    }

    /** Guests find the density and the drives that hold a disk by trial and error. */
    private boolean isProbe(Incident incident) {
        return (incident.recovered && incident.hasReason(EventType.DENSITY))
                || (incident.hasReason(EventType.NO_DISK)
                        && !transferredSectors.isEmpty()
                        && incident.command.endedAt < lastCommandEnd);
    }

    /** DFS steps the head away between attempts. An attempt that failed on the right track then has the true reason. */
    private boolean isRetryOnAnotherTrack(Incident incident) {
        return incident.isError
                && incident.command.missedTrack()
                && incidents.stream()
                        .anyMatch(other -> other.isError
                                && !other.recovered
                                && !other.command.missedTrack()
                                && other.command.position.slot() == incident.command.position.slot()
                                && other.command.title.equals(incident.command.title));
    }

    private static String getGroupKey(Incident incident) {
        return NUMBER.matcher(incident.reasons.isEmpty() ? incident.command.summarize() : incident.describeReasons())
                .replaceAll("#");
    }

    private static History.Cause describe(List<Incident> group) {
        Incident latest = group.getFirst();
        String text = latest.isError
                ? latest.command.summarize() + (latest.reasons.isEmpty() ? "" : ", because " + latest.describeReasons())
                : latest.command.title + ": " + latest.describeReasons();
        return new History.Cause(
                latest.command.endedAt,
                latest.reasons.isEmpty()
                        ? latest.command.outcome.replaceFirst(" (at|after) .*", "")
                        : latest.reasons.getFirst().type().category,
                text
                        + (latest.recovered ? "; a retry succeeded" : "")
                        + (group.size() > 1 ? " (and " + (group.size() - 1) + " similar)" : ""));
    }

    /** Waiting for the drive is a cause if the guest was still using the disk at a timeout, and the waits took much of it. */
    private Optional<History.Cause> findDelay(long now, long timeout) {
        List<LoggedCommand> delayed = delayedCommands.stream()
                .filter(command -> command.endedAt > now - timeout)
                .toList();
        long total = delayed.stream().mapToLong(CauseAnalyzer::getDelay).sum();
        if (delayed.isEmpty() || now - lastCommandEnd > 2 * Time.SECOND || total < timeout / DELAY_DIVISOR) {
            return Optional.empty();
        }
        return delayed.getLast()
                .findEvent(EventType.EARLY_USE)
                .map(event -> new History.Cause(
                        delayed.getLast().endedAt,
                        event.type().category,
                        "the guest was delayed by " + total / Time.MILLISECOND + " ms, because " + event.text()));
    }

    private static long getDelay(LoggedCommand command) {
        Matcher delay = DELAY_MILLIS.matcher(
                command.findEvent(EventType.EARLY_USE).orElseThrow().text());
        long wait = delay.find() ? Math.round(Double.parseDouble(delay.group(1)) * Time.MILLISECOND) : 0;
        long duration = command.endedAt - command.startedAt;
        // A search for one ID lasts a whole revolution only if that ID passed during the wait.
        boolean missedId = duration > command.revolutionNanos && command.finalSector == command.firstSector;
        return missedId && command.isTransfer() ? Math.max(wait, command.revolutionNanos) : Math.min(wait, duration);
    }
}
