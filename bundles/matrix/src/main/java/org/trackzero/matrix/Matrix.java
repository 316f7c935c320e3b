package org.trackzero.matrix;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineSpec;

/** Every scenario on every machine with every choice of the varied keys. Only the trials of one shard are ever made. */
public final class Matrix {
    private static final int MAX_COMBINATIONS_PER_RUN = 100_000;
    private static final long MAX_COMBINATIONS = 1_000_000_000_000_000_000L;
    private static final int MAX_NAME_LENGTH = 100;

    /** A setup, and the name of its directory in each scenario's. */
    private record Column(Setup setup, String directory) {}

    private final List<Path> scenarios;
    private final Map<String, MachineSpec> specs;
    private final List<String> machines;
    private final List<Variation> variations;
    private final List<String> machineDirectories;
    private final List<List<String>> valueDirectories;
    private final long trials;

    /**
     * Takes at least one scenario and one machine.
     *
     * @throws BadInputException if there are too many combinations to count
     */
    public Matrix(List<Path> scenarios, Map<String, MachineSpec> specs, List<Variation> variations) {
        this.scenarios = scenarios;
        this.specs = specs;
        this.variations = Variation.merged(variations);
        machines = List.copyOf(specs.keySet());
        machineDirectories = directoryNames(machines.stream());
        valueDirectories = this.variations.stream()
                .map(each -> directoryNames(each.values().stream().map(value -> each.key() + "=" + value)))
                .toList();
        long product = (long) scenarios.size() * machines.size();
        for (Variation variation : this.variations) {
            if (product > MAX_COMBINATIONS / variation.values().size()) {
                throw new BadInputException(String.format(
                        Locale.ROOT,
                        "too many combinations: the limit for all shards together is %,d",
                        MAX_COMBINATIONS));
            }
            product *= variation.values().size();
        }
        trials = product;
    }

    /**
     * A shard's trials, by scenario, then by choice, then by machine.
     *
     * @param output holds the trials' directories
     * @throws BadInputException if they are too many, or a machine's parts do not go together
     */
    public List<Trial> trials(Shard shard, Catalog catalog, Path output) {
        if (shard.getShardSize(trials) > MAX_COMBINATIONS_PER_RUN) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "too many combinations: %s has %,d, and the limit for one run is %,d; vary fewer values, or split it%s with --shard",
                    shard.isWhole() ? "the matrix" : "shard " + shard,
                    shard.getShardSize(trials),
                    MAX_COMBINATIONS_PER_RUN,
                    shard.isWhole() ? "" : " further"));
        }
        long setups = trials / scenarios.size();
        List<String> scenarioDirectories =
                directoryNames(scenarios.stream().map(file -> Trial.withoutExtension(file.getFileName())));
        Map<Long, Column> columns = new HashMap<>();
        return shard.indices(trials, setups)
                .mapToObj(index -> {
                    int row = (int) (index / setups);
                    Column column = columns.computeIfAbsent(index % setups, number -> column(number, catalog));
                    Path directory =
                            output.resolve(scenarioDirectories.get(row)).resolve(column.directory());
                    return new Trial(scenarios.get(row), column.setup(), directory);
                })
                .toList();
    }

    /** The number's digits choose the values: the machine changes fastest, and then the last key. */
    private Column column(long number, Catalog catalog) {
        int machine = (int) (number % machines.size());
        Map<String, String> varied = new LinkedHashMap<>();
        StringBuilder directory = new StringBuilder(machineDirectories.get(machine));
        long weight = trials / scenarios.size();
        for (int i = 0; i < variations.size(); i++) {
            Variation variation = variations.get(i);
            weight /= variation.values().size();
            int digit = (int) (number / weight % variation.values().size());
            varied.put(variation.key(), variation.values().get(digit));
            directory.append('_').append(valueDirectories.get(i).get(digit));
        }
        String name = machines.get(machine);
        return new Column(
                Setup.of(
                        name,
                        Objects.requireNonNull(specs.get(name)),
                        varied,
                        catalog,
                        variations.stream().anyMatch(Variation::expanded)),
                directory.length() > MAX_NAME_LENGTH
                        ? tail(directory.toString()) + "-" + (number + 1)
                        : directory.toString());
    }

    /** Names that every file system takes, and that differ even on one that ignores case. */
    static List<String> directoryNames(Stream<String> names) {
        Set<String> taken = new HashSet<>();
        List<String> directories = new ArrayList<>();
        names.forEachOrdered(name -> {
            String stem = tail(name.replaceAll("[^\\w.=+-]+|^\\.*$|\\.$", "_"));
            String directory = stem;
            for (int number = 2; !taken.add(directory.toLowerCase(Locale.ROOT)); number++) {
                directory = stem + "-" + number;
            }
            directories.add(directory);
        });
        return directories;
    }

    private static String tail(String name) {
        return name.substring(Math.max(0, name.length() - MAX_NAME_LENGTH));
    }
}
