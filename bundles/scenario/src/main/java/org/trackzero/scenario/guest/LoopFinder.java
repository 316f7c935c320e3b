package org.trackzero.scenario.guest;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.trackzero.api.host.BranchTrace;
import org.trackzero.api.host.Processor;
import org.trackzero.scenario.syntax.Numbers;

/** Finds the loop in which a processor spends most of its time. Instants are in nanoseconds. */
final class LoopFinder {
    /** Busy instructions that are no further apart than this count as one loop. */
    private static final int GAP = 32;

    /** An instruction is busy if its time is at least that of the busiest instruction divided by this. */
    private static final int BUSY_SHARE = 16;

    private static final int BRANCHES_SHOWN = 8;
    /** Code may fall through into the loop from a branch target this many bytes before it. */
    private static final int MAX_FALL_THROUGH = 256;

    private record Loop(int first, int last) {}

    private final NavigableMap<Integer, Long> timeAt = new TreeMap<>();
    private final Processor processor;
    /** The branch trace's count when the observation began. */
    private final long firstBranch;

    private int lastPc;
    private long lastSeen;

    LoopFinder(Processor processor, long now) {
        this.processor = processor;
        lastPc = processor.pc();
        lastSeen = now;
        firstBranch =
                processor.getBranchTrace().map(BranchTrace::getBranchCount).orElse(0L);
    }

    /** Call it before each instruction. */
    void look(long now) {
        timeAt.merge(lastPc, now - lastSeen, Long::sum);
        lastPc = processor.pc();
        lastSeen = now;
    }

    /** Such as "looping at 0xE1F2..0xE1FA". */
    String describeLoop() {
        return findLoop()
                .map(loop -> "looping at " + formatAddress(loop.first)
                        + (loop.first == loop.last ? "" : ".." + formatAddress(loop.last)))
                .orElseGet(() -> "at " + formatAddress(processor.pc()));
    }

    /** The last branches before the loop, if any are known. Those that were taken again during the observation are omitted. */
    Optional<String> describeBranches() {
        List<BranchTrace.Branch> earlier =
                processor.getBranchTrace().map(BranchTrace::getBranches).orElse(List.of()).stream()
                        .filter(branch -> branch.sequence() <= firstBranch)
                        .toList();
        // Interrupt handlers have rare paths that run after the loop has been entered.
        int end = findLoop()
                .flatMap(loop -> earlier.reversed().stream()
                        .filter(branch -> entersLoop(branch, loop))
                        .findFirst())
                .map(entry -> earlier.indexOf(entry) + 1)
                .orElse(earlier.size());
        return end == 0
                ? Optional.empty()
                : Optional.of(earlier.subList(Math.max(0, end - BRANCHES_SHOWN), end).stream()
                        .map(branch -> formatAddress(branch.source()) + " -> " + formatAddress(branch.target()))
                        .collect(Collectors.joining(", ", "last branches before the loop, oldest first: ", "")));
    }

    private static boolean entersLoop(BranchTrace.Branch branch, Loop loop) {
        return branch.target() >= loop.first - MAX_FALL_THROUGH && branch.target() <= loop.last;
    }

    private String formatAddress(int address) {
        return Numbers.hex(address, Registers.addressDigits(processor));
    }

    private Optional<Loop> findLoop() {
        long maxTime = timeAt.values().stream().mapToLong(Long::longValue).max().orElse(0);
        if (maxTime == 0) {
            return Optional.empty();
        }
        timeAt.values().removeIf(time -> time < maxTime / BUSY_SHARE);
        int busiest =
                Collections.max(timeAt.entrySet(), Map.Entry.comparingByValue()).getKey();
        return Optional.of(new Loop(
                endOfRun(timeAt.headMap(busiest, true).descendingKeySet(), busiest),
                endOfRun(timeAt.tailMap(busiest, true).keySet(), busiest)));
    }

    private static int endOfRun(Iterable<Integer> addresses, int start) {
        int end = start;
        for (int address : addresses) {
            end = Math.abs(address - end) <= GAP ? address : end;
        }
        return end;
    }
}
