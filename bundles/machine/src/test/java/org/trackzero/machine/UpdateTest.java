package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.ModelProvider;

class UpdateTest {
    private static final Duration LONG_GRACE = Duration.ofMinutes(1);
    private static final long REST = 450 * Guest.MS;

    /** A machine whose chip, adapter and drive each come from a provider that can be replaced. */
    private static final class Bench {
        final Guest guest;
        final Map<String, String> real = new HashMap<>();
        final Map<String, ModelProvider> providers = new HashMap<>();

        Bench(String base) {
            guest = new Guest(base);
            for (String key : List.of("drive.0", "adapter", "chip")) {
                real.put(key, guest.machine.value(key));
                bring(key, Copies.FAITHFUL);
                guest.machine.set(key, "mine");
            }
        }

        void bring(String key, Copies.Meddler meddler) {
            providers.put(key, Copies.of(guest, key, real.get(key), meddler));
            guest.catalog.add(providers.get(key));
        }

        void take(String key, Duration grace) {
            guest.catalog.remove(providers.get(key), grace);
            guest.machine.call(() -> key);
        }

        /** As a framework does it on the machine's own thread. */
        void update(List<String> keys, Copies.Meddler meddler) {
            guest.machine.call(() -> {
                for (String key : keys) {
                    guest.catalog.remove(providers.get(key), LONG_GRACE);
                    guest.machine.catalog().awaitLettingGo();
                    assertThat(guest.machine.value(key)).isEqualTo("none");
                }
                keys.forEach(key -> bring(key, meddler));
                guest.machine.applyChanges();
                return keys;
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bare", "bbc-b", "atari-st", "trs80-1", "trs80-3"})
    void theGuestSeesNothingOfAnUpdateAtAnyInstant(String base) {
        for (int seed = 0; seed < 16; seed++) {
            Random random = new Random(seed * 7919L + base.hashCode());
            int command = Workout.randomCommand(random);
            Bench bench = new Bench(base);
            Workout updated = new Workout(bench.guest, command).begin();
            Workout calm = new Workout(new Bench(base).guest, command).begin();
            long instant = updated.randomInstant(random);
            List<String> keys = new ArrayList<>(List.of("drive.0", "adapter", "chip"));
            Collections.shuffle(keys, random);
            updated.runUntil(instant);
            calm.runUntil(instant);

            bench.update(keys.subList(0, 1 + seed % 3), Copies.FAITHFUL);

            assertThat(bench.guest.warnings).isEmpty();
            assertThat(updated.finish(REST))
                    .as("seed %d, command %02X, %s", seed, command, keys)
                    .isEqualTo(calm.finish(REST));
        }
    }

    @Test
    void timeStandsStillUntilAnotherThreadBringsTheModelBack() {
        Bench bench = new Bench("bare");
        Machine machine = bench.guest.machine;
        bench.guest.driver().write(1, 42);
        bench.guest.catalog.remove(bench.providers.get("chip"), LONG_GRACE);
        CompletableFuture<Integer> track = CompletableFuture.supplyAsync(() -> machine.call(() -> machine.peek(1)));
        machine.catalog().awaitLettingGo();
        assertThat(track).isNotDone();

        bench.bring("chip", Copies.FAITHFUL);

        assertThat(track.join()).isEqualTo(42);
    }

    @Test
    void aModelThatComesAfterTheGraceStartsFromPowerOn() {
        Bench bench = new Bench("bbc-b");
        bench.guest.with("dfs-80").write(0xFE80, 0x29);
        bench.guest.run(0x08);
        bench.guest.driver().write(2, 42);

        bench.take("chip", Duration.ofMillis(30));

        assertThat(bench.guest.line("nmi").asserted()).isFalse();
        assertThat(bench.guest.machine.ribbon().motorLine().asserted()).isFalse();
        bench.bring("chip", Copies.FAITHFUL);
        bench.guest.machine.applyChanges();
        assertThat(bench.guest.machine.peek(2)).isEqualTo(1);
    }

    @Test
    void aChangeThatWasAskedForNeedsNoGrace() {
        Bench bench = new Bench("bare");
        Catalog catalog = bench.guest.catalog;
        bench.guest.driver().write(2, 42);
        catalog.change(() -> {
            catalog.remove(bench.providers.get("chip"));
            bench.bring("chip", Copies.FAITHFUL);
        });
        bench.guest.machine.applyChanges();
        assertThat(bench.guest.machine.peek(2)).isEqualTo(42);

        catalog.change(() -> catalog.remove(bench.providers.get("chip"), Duration.ofDays(1)));
        bench.bring("chip", Copies.FAITHFUL);
        bench.guest.machine.applyChanges();
        assertThat(bench.guest.machine.peek(2)).isEqualTo(1);
    }

    @Test
    void aSuccessorThatCannotLoadTheStateStartsFromPowerOn() {
        Bench bench = new Bench("bare");
        bench.guest.with("st-720").driver().write(2, 42);

        bench.update(List.of("chip"), (method, real) -> {
            if (method.equals("load")) {
                throw new IllegalStateException("too old");
            }
            return real.get();
        });

        assertThat(bench.guest.warnings).singleElement().asString().contains("chip 'mine'", "too old", "power-on");
        bench.guest.pass(2000 * Guest.MS);
        assertThat(bench.guest.run(0x88)).hasSize(512);
    }

    @ParameterizedTest
    @CsvSource({"drive.0, 0", "drive.0, 20", "chip, 0", "chip, 20", "adapter, 0", "adapter, 20"})
    void aWriteThatLosesAPartSpoilsItsOwnSectorAndNoOther(String key, int graceMillis) {
        Bench bench = new Bench("bbc-b");
        Workout writer = new Workout(bench.guest, 0xA8).begin();
        while (!bench.guest
                .machine
                .controller()
                .line(Controller.Output.WRITE_GATE)
                .asserted()) {
            writer.runUntil(writer.now() + Guest.MS);
        }
        writer.runUntil(writer.now() + 5 * Guest.MS);

        bench.take(key, Duration.ofMillis(graceMillis));
        bench.guest.pass(100 * Guest.MS);
        bench.bring(key, Copies.FAITHFUL);
        bench.guest.machine.applyChanges();

        bench.guest.driver().select(0, 0, Encoding.FM);
        bench.guest.pass(2000 * Guest.MS);
        for (int sector = 0; sector < 10; sector++) {
            bench.guest.driver().write(2, sector);
            bench.guest.run(0x88);
            assertThat(bench.guest.driver().read(0)).as("sector %d", sector).isEqualTo(sector == 2 ? 0x88 : 0x80);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "drive.0, signal",
        "drive.0, step",
        "drive.0, write",
        "drive.0, motor",
        "drive.0, create",
        "chip, runUntil",
        "chip, write",
        "chip, read",
        "chip, peek",
        "chip, set",
        "chip, create",
        "adapter, read",
        "adapter, write",
        "adapter, create",
        "adapter, reset"
    })
    void aPartThatThrowsIsUnpluggedAndNamedAndTheDiskLivesOn(String key, String method) {
        Bench bench = new Bench("bare");
        Guest guest = bench.guest.with("st-720");
        guest.driver().write(2, 2);
        guest.run(0xA8, (byte) 7);
        Driver driver = guest.driver();
        bench.take(key, Duration.ZERO);
        bench.bring(key, (called, real) -> {
            if (called.equals(method)) {
                throw new ArithmeticException("planted");
            }
            return real.get();
        });

        for (int command : new int[] {0x48, 0x08, 0xA8, 0xD0}) {
            guest.machine.applyChanges();
            driver.write(0, command);
            for (int i = 0; i < 15_000 && command == 0xA8; i++) {
                guest.pass(20_000);
                driver.write(3, 0);
            }
            guest.pass(2500 * Guest.MS);
            driver.read(0);
            guest.machine.peek(0);
        }
        guest.machine.applyChanges();

        assertThat(guest.warnings).singleElement().asString().contains(key + " 'mine'", "disconnected", "planted");
        assertThat(guest.machine.value(key)).isEqualTo("none");
        guest.machine.set(key, bench.real.get(key));
        guest.pass(2000 * Guest.MS);
        guest.run(0x08);
        guest.driver().write(2, 2);
        assertThat(guest.run(0x88)).hasSize(512).containsOnly(7);
    }

    @Test
    void aNewAdapterPassesOnALineThatWasUpAlready() {
        Bench bench = new Bench("bbc-b");
        bench.guest.write(0xFE80, 0x29);
        bench.guest.write(0xFE84, 0xD8);
        bench.guest.pass(Guest.MS);
        bench.take("adapter", Duration.ZERO);
        assertThat(bench.guest.line("nmi").asserted()).isFalse();

        bench.bring("adapter", (method, real) -> method.equals("reset") ? null : real.get());
        bench.guest.machine.applyChanges();

        assertThat(bench.guest.line("nmi").asserted()).isTrue();
    }
}
