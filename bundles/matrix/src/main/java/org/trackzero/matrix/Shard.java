package org.trackzero.matrix;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.subsystem.text.Names;

/** Part {@code number} of {@code count}, from 1. The parts differ in size by one trial at most. */
public record Shard(int number, int count) {
    private static final Pattern FORM = Pattern.compile("\\s*([0-9]{1,9})\\s*/\\s*([0-9]{1,9})\\s*");

    public static Shard parse(String typed) {
        Matcher parts = FORM.matcher(typed);
        Shard shard =
                parts.matches() ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))) : null;
        if (shard == null || shard.number < 1 || shard.number > shard.count) {
            throw new BadInputException(
                    "--shard must be K/N with K from 1 to N, such as 1/4, not " + Names.quote(typed));
        }
        return shard;
    }

    /** The number of trials in this shard, of {@code trials} in total. */
    long getShardSize(long trials) {
        return trials / count + (trials % count >= number ? 1 : 0);
    }

    /**
     * The indices of this shard's trials, in order, where each scenario has a row of setups. The assignment is rotated
     * by one setup for each scenario, so that no shard has only a single machine, on which all trials might be slow or
     * skipped.
     */
    LongStream indices(long trials, long setups) {
        return LongStream.range(0, getShardSize(trials))
                .map(round -> {
                    long assignedIndex = round * count + number - 1;
                    long row = assignedIndex / setups;
                    return row * setups + Math.floorMod(assignedIndex - row, setups);
                })
                .sorted();
    }

    boolean isWhole() {
        return count == 1;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
