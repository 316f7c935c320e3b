package org.trackzero.matrix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.text.PlainText;

/** The table of results: a column for each machine, and a row for each scenario and choice of the varied keys. */
final class Grid {
    private static final String OTHER_SHARD = "-";

    private Grid() {}

    static List<String> lines(List<Outcome> outcomes, List<String> machines) {
        List<List<String>> rows = new ArrayList<>(List.of(heading(outcomes, machines)));
        cells(outcomes)
                .forEach((label, row) -> rows.add(Stream.concat(
                                label.stream(),
                                machines.stream()
                                        .map(machine -> row.containsKey(machine)
                                                ? row.get(machine).verdict().mark
                                                : OTHER_SHARD))
                        .toList()));
        return aligned(rows.stream()
                .map(row -> row.stream().map(PlainText::of).toList())
                .toList());
    }

    static List<String> heading(List<Outcome> outcomes, List<String> machines) {
        List<String> heading = new ArrayList<>(List.of("scenario"));
        heading.addAll(outcomes.get(0).trial().setup().varied().keySet());
        heading.addAll(machines);
        return heading;
    }

    /** Each row's labels, and its outcomes by machine. */
    static Map<List<String>, Map<String, Outcome>> cells(List<Outcome> outcomes) {
        Map<List<String>, Map<String, Outcome>> cells = new LinkedHashMap<>();
        for (Outcome outcome : outcomes) {
            Setup setup = outcome.trial().setup();
            List<String> label =
                    new ArrayList<>(List.of(outcome.trial().scenario().toString()));
            label.addAll(setup.varied().values());
            cells.computeIfAbsent(label, _ -> new HashMap<>()).put(setup.machine(), outcome);
        }
        return cells;
    }

    static List<String> aligned(List<List<String>> rows) {
        String format = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .mapToObj(width -> "%-" + Math.max(1, width) + "s")
                .collect(Collectors.joining("  "));
        return rows.stream()
                .map(row -> String.format(Locale.ROOT, format, row.toArray()).stripTrailing())
                .toList();
    }
}
