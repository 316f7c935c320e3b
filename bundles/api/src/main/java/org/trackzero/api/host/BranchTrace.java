package org.trackzero.api.host;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The branch instructions that a processor has taken, in the order of the last time that each was taken, so a loop does
 * not displace the branches before it. It is a fixed-size cache that never allocates, and is no part of the host's
 * state. It is confined to the emulation thread.
 */
public final class BranchTrace {
    private static final int SIZE = 4096;

    /** A change of control flow: a jump, call, return or exception. {@code sequence} is its {@link #getBranchCount} when last taken. */
    public record Branch(int source, int target, long sequence) {}

    private final long[] addresses = new long[SIZE];
    private final long[] sequences = new long[SIZE];
    private long branchCount;

    /** Records that the instruction at {@code source} was followed by the one at {@code target}. */
    public void addBranch(int source, int target) {
        int index = (source ^ (source >>> 12)) & (SIZE - 1);
        addresses[index] = ((long) source << Integer.SIZE) | Integer.toUnsignedLong(target);
        sequences[index] = ++branchCount;
    }

    /** The number of branches that have been recorded. */
    public long getBranchCount() {
        return branchCount;
    }

    /** The last execution of each branch instruction, oldest first. */
    public List<Branch> getBranches() {
        return IntStream.range(0, SIZE)
                .filter(index -> sequences[index] > 0)
                .mapToObj(index ->
                        new Branch((int) (addresses[index] >>> Integer.SIZE), (int) addresses[index], sequences[index]))
                .sorted(Comparator.comparingLong(Branch::sequence))
                .toList();
    }

    /** Removes every branch, as after a restore. */
    public void clear() {
        Arrays.fill(sequences, 0);
    }
}
