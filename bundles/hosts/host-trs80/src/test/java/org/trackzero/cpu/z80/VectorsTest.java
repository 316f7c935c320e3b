package org.trackzero.cpu.z80;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** SingleStepTests' Z80 vectors: every case of every file that is there. */
class VectorsTest {
    private static final String DIRECTORY = "z80-vectors";
    private static final List<String> BYTES = List.of("b", "c", "d", "e", "h", "l", "", "a");
    private static final List<String> ALTERNATES = List.of("bc_", "de_", "hl_", "af_");

    @Test
    void everyInstructionAgreesInRegistersMemoryPortsAndCycles() throws IOException {
        Path directory = Path.of(System.getenv().getOrDefault("TRACKZERO_FIRMWARE", "absent"), DIRECTORY);
        assumeTrue(Files.exists(directory), "TRACKZERO_FIRMWARE has no " + DIRECTORY);
        List<String> failures = new ArrayList<>();
        int count = 0;
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.sorted().toList()) {
                JsonArray cases = JsonParser.parseString(Files.readString(file)).getAsJsonArray();
                count += cases.size();
                cases.asList().stream()
                        .flatMap(each -> differences(each.getAsJsonObject()))
                        .findFirst()
                        .ifPresent(failures::add);
            }
        }
        System.out.println(count + " Z80 cases");
        assertThat(count).isPositive();
        assertThat(failures).isEmpty();
    }

    private static Stream<String> differences(JsonObject test) {
        Board board = new Board();
        load(board, test.getAsJsonObject("initial"));
        List<String> ports = new ArrayList<>();
        for (JsonElement each : test.has("ports") ? test.getAsJsonArray("ports") : new JsonArray()) {
            JsonArray access = each.getAsJsonArray();
            board.portValue = access.get(1).getAsInt();
            ports.add(access.get(0) + " " + access.get(1) + " " + access.get(2).getAsString());
        }
        long cycles = board.step(1);

        JsonObject end = test.getAsJsonObject("final");
        List<String> wrong = new ArrayList<>();
        registers(board.cpu.core).forEach((name, value) -> {
            if (end.get(name).getAsInt() != value) {
                wrong.add(name + " is " + value + ", not " + end.get(name));
            }
        });
        for (JsonElement each : end.getAsJsonArray("ram")) {
            JsonArray cell = each.getAsJsonArray();
            if (board.read(cell.get(0).getAsInt()) != cell.get(1).getAsInt()) {
                wrong.add("memory is not " + cell);
            }
        }
        if (cycles != test.getAsJsonArray("cycles").size() || !ports.equals(board.ports)) {
            wrong.add(cycles + " cycles, with ports " + board.ports);
        }
        return wrong.stream().map(words -> test.get("name") + ": " + words);
    }

    private static void load(Board board, JsonObject state) {
        Core core = board.cpu.core;
        for (int i = 0; i < BYTES.size(); i++) {
            core.bytes[i] = i == Core.MEMORY ? 0 : state.get(BYTES.get(i)).getAsInt();
        }
        Arrays.setAll(core.alternates, i -> state.get(ALTERNATES.get(i)).getAsInt());
        core.setPair(Core.IX, state.get("ix").getAsInt());
        core.setPair(Core.IY, state.get("iy").getAsInt());
        core.setPair(Core.SP, state.get("sp").getAsInt());
        core.flags = state.get("f").getAsInt();
        core.freshFlags = state.get("q").getAsInt();
        core.pc = state.get("pc").getAsInt();
        core.scratch = state.get("wz").getAsInt();
        core.interruptPage = state.get("i").getAsInt();
        core.refresh = state.get("r").getAsInt();
        core.interruptMode = state.get("im").getAsInt();
        core.interruptsOn = state.get("iff1").getAsInt() != 0;
        core.interruptsWereOn = state.get("iff2").getAsInt() != 0;
        for (JsonElement each : state.getAsJsonArray("ram")) {
            board.write(
                    each.getAsJsonArray().get(0).getAsInt(),
                    each.getAsJsonArray().get(1).getAsInt());
        }
    }

    private static Map<String, Integer> registers(Core core) {
        Map<String, Integer> all = new TreeMap<>();
        IntStream.range(0, BYTES.size())
                .filter(i -> i != Core.MEMORY)
                .forEach(i -> all.put(BYTES.get(i), core.bytes[i]));
        IntStream.range(0, ALTERNATES.size()).forEach(i -> all.put(ALTERNATES.get(i), core.alternates[i]));
        all.putAll(Map.of("ix", core.pair(Core.IX), "iy", core.pair(Core.IY), "sp", core.pair(Core.SP), "pc", core.pc));
        all.putAll(Map.of("f", core.flags, "q", core.freshFlags, "wz", core.scratch));
        all.putAll(Map.of("i", core.interruptPage, "r", core.refresh, "im", core.interruptMode));
        all.put("iff1", core.interruptsOn ? 1 : 0);
        all.put("iff2", core.interruptsWereOn ? 1 : 0);
        all.put("ei", core.justEnabled ? 1 : 0);
        return all;
    }
}
