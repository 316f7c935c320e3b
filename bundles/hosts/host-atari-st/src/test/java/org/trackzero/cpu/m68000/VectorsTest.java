package org.trackzero.cpu.m68000;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The SingleStepTests vectors, which their makers generated with MAME's microcoded 68000. */
class VectorsTest {
    private static final List<String> REGISTERS =
            List.of("d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7", "a0", "a1", "a2", "a3", "a4", "a5", "a6");

    @TestFactory
    Stream<DynamicTest> registersMemoryAndCyclesAgree() throws IOException {
        Path file =
                Path.of(System.getenv().getOrDefault("TRACKZERO_TEST_DATA", "absent"), "vectors", "m68000.jsonl.gz");
        assumeTrue(Files.exists(file), "TRACKZERO_TEST_DATA has no vectors/m68000.jsonl.gz");
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
            Map<String, List<JsonObject>> groups = lines.lines()
                    .map(line -> JsonParser.parseString(line).getAsJsonObject())
                    .collect(Collectors.groupingBy(
                            each -> each.get("group").getAsString(), TreeMap::new, Collectors.toList()));
            assertThat(groups).isNotEmpty();
            return groups.entrySet().stream()
                    .map(group -> DynamicTest.dynamicTest(
                            group.getKey(),
                            () -> assertThat(group.getValue().stream().flatMap(VectorsTest::differences))
                                    .isEmpty()));
        }
    }

    private static Stream<String> differences(JsonObject vector) {
        SparseBus bus = new SparseBus();
        Cpu68000 cpu = new Cpu68000(bus);
        prepare(cpu.core, bus, vector.getAsJsonObject("initial"));
        cpu.step();
        Map<String, Long> expected = new TreeMap<>();
        JsonObject end = vector.getAsJsonObject("final");
        end.entrySet().stream()
                .filter(field -> field.getValue().isJsonPrimitive())
                .forEach(field -> expected.put(field.getKey(), field.getValue().getAsLong()));
        expected.put("cycles", vector.get("cycles").getAsLong());
        expected.put("queued", end.getAsJsonArray("prefetch").get(0).getAsLong());
        expected.put("fetched", end.getAsJsonArray("prefetch").get(1).getAsLong());
        words(end).forEach((address, value) -> expected.put("word " + address, (long) value));
        Map<String, Long> actual = observe(cpu.core, bus);
        String found = Stream.concat(expected.keySet().stream(), actual.keySet().stream())
                .distinct()
                .filter(key -> !expected.getOrDefault(key, 0L).equals(actual.getOrDefault(key, 0L)))
                .map(key -> String.format("%s %X not %X", key, actual.get(key), expected.get(key)))
                .collect(Collectors.joining(", "));
        return found.isEmpty()
                ? Stream.empty()
                : Stream.of("\n" + vector.get("name").getAsString() + ": " + found);
    }

    private static Map<Integer, Integer> words(JsonObject state) {
        Map<Integer, Integer> words = new HashMap<>();
        for (JsonElement each : state.getAsJsonArray("words")) {
            JsonArray pair = each.getAsJsonArray();
            words.put(pair.get(0).getAsInt(), pair.get(1).getAsInt());
        }
        return words;
    }

    private static void prepare(Core core, SparseBus bus, JsonObject state) {
        core.registers[Core.SP] = (int) state.get("ssp").getAsLong();
        core.otherStack = (int) state.get("usp").getAsLong();
        core.setStatus(state.get("sr").getAsInt());
        for (int i = 0; i < REGISTERS.size(); i++) {
            core.registers[i] = (int) state.get(REGISTERS.get(i)).getAsLong();
        }
        core.pc = (int) state.get("pc").getAsLong() - 2;
        core.queued = state.getAsJsonArray("prefetch").get(0).getAsInt();
        core.fetched = state.getAsJsonArray("prefetch").get(1).getAsInt();
        bus.words.putAll(words(state));
    }

    private static Map<String, Long> observe(Core core, SparseBus bus) {
        Map<String, Integer> state = new TreeMap<>();
        for (int i = 0; i < REGISTERS.size(); i++) {
            state.put(REGISTERS.get(i), core.registers[i]);
        }
        state.put(core.supervisor ? "ssp" : "usp", core.registers[Core.SP]);
        state.put(core.supervisor ? "usp" : "ssp", core.otherStack);
        state.put("sr", core.status());
        // The vectors give the next fetch's address, which STOP leaves at the next instruction.
        state.put("pc", core.stopped ? core.pc - 2 : core.pc + 2);
        state.put("queued", core.queued);
        state.put("fetched", core.fetched);
        state.put("cycles", (int) core.cycles);
        bus.words.forEach((address, value) -> state.put("word " + address, value));
        return state.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, field -> Integer.toUnsignedLong(field.getValue())));
    }
}
