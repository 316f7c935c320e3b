package org.trackzero.matrix.sampling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the ranges of integer steps in which a test passes, by even sampling and then bisection at each change. */
public final class RangeSampler {
    /** The first and last step of a range, both included. */
    public record Interval(int first, int last) {
        public boolean contains(int step) {
            return first <= step && step <= last;
        }
    }

    private final Function<List<Integer>, List<Boolean>> test;
    private final NavigableMap<Integer, Boolean> results = new TreeMap<>();

    /** {@code test} takes a batch of steps, which it may run in parallel, and returns for each whether it passes. */
    public RangeSampler(Function<List<Integer>, List<Boolean>> test) {
        this.test = test;
    }

    /** Runs the steps that have not been run. */
    public void sample(IntStream steps) {
        List<Integer> batch = steps.distinct()
                .filter(step -> !results.containsKey(step))
                .boxed()
                .toList();
        List<Boolean> passed = test.apply(batch);
        for (int index = 0; index < batch.size(); index++) {
            results.put(batch.get(index), passed.get(index));
        }
    }

    /** Runs both ends of an interval and the steps that divide it into {@code partCount} parts, and locates every change. */
    public void sampleEvenly(Interval interval, int partCount) {
        sample(IntStream.rangeClosed(0, partCount)
                .map(part -> interval.first + part * (interval.last - interval.first) / partCount));
        for (int[] middles = findUnresolvedChanges(); middles.length > 0; middles = findUnresolvedChanges()) {
            sample(IntStream.of(middles));
        }
    }

    /** The midpoint of each pair of neighbouring samples that differ and are more than one step apart. */
    private int[] findUnresolvedChanges() {
        return results.entrySet().stream()
                .mapMultiToInt((sample, middles) -> {
                    Map.Entry<Integer, Boolean> next = results.higherEntry(sample.getKey());
                    if (next != null
                            && !next.getValue().equals(sample.getValue())
                            && next.getKey() > sample.getKey() + 1) {
                        middles.accept((sample.getKey() + next.getKey()) / 2);
                    }
                })
                .toArray();
    }

    /** The runs of consecutive samples that pass, in ascending order. */
    public List<Interval> getPassingIntervals() {
        List<Interval> intervals = new ArrayList<>();
        boolean previousPassed = false;
        for (Map.Entry<Integer, Boolean> sample : results.entrySet()) {
            if (sample.getValue()) {
                intervals.add(
                        new Interval(previousPassed ? intervals.removeLast().first : sample.getKey(), sample.getKey()));
            }
            previousPassed = sample.getValue();
        }
        return intervals;
    }

    /** The passing interval that contains a step, or else the widest. */
    public Optional<Interval> findMainInterval(int step) {
        return getPassingIntervals().stream()
                .max(Comparator.<Interval, Boolean>comparing(interval -> interval.contains(step))
                        .thenComparingInt(interval -> interval.last - interval.first));
    }
}
