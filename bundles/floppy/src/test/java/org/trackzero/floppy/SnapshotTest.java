package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Ram;
import org.trackzero.api.bus.Width;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.wire.Line;
import org.trackzero.subsystem.catalog.ModelRegistry;

class SnapshotTest {
    private static final byte[] IMAGE = Guest.image(1);
    private static final byte[] DATA = Guest.noise(512, 2);

    static ModelRegistry loadModels() {
        ModelRegistry registry = new ModelRegistry();
        ServiceLoader.load(ModelProvider.class).forEach(registry::add);
        return registry;
    }

    static List<String> boards() {
        return loadModels().models(AdapterModel.class).stream()
                .map(AdapterModel::name)
                .toList();
    }

    @Test
    void aPaddedImageMakesASmallStateAndKeepsItsPadding() {
        try (Floppy first = Floppy.chip("fd1793").build();
                Floppy second = Floppy.chip("fd1793").build()) {
            first.insert(0, new byte[368_640], "a.st");
            byte[] padded = Arrays.copyOf(first.bytes(0, "a.hfe"), 20_000_000);
            first.insert(0, padded, "a.hfe");

            byte[] state = first.snapshot();
            second.restore(state);

            assertThat(state.length).isLessThan(padded.length / 10);
            assertThat(Arrays.mismatch(second.bytes(0), padded)).isEqualTo(-1);
        }
    }

    @Test
    void anotherFloppyFinishesAWriteAndGivesTheImageInItsOwnFormat() {
        Guest first = new Guest(Guest.beta().drives(1, "35-80ds").build());
        first.floppy.insert(0, IMAGE, "a.st");
        first.start().write(1, DATA);
        first.seek(1).begin(0xA0, 4);
        for (int sent = 0; sent < 100; first.pass(30)) {
            if (first.floppy.drq()) {
                first.floppy.write(Guest.DATA, DATA[sent++]);
            }
        }

        Guest second = new Guest(Guest.beta().build());
        second.floppy.restore(first.floppy.snapshot());
        second.finish(Arrays.copyOfRange(DATA, 100, 512));

        byte[] expected = IMAGE.clone();
        System.arraycopy(DATA, 0, expected, 0, 512);
        System.arraycopy(DATA, 0, expected, Guest.offset(1, 4), 512);
        assertThat(second.floppy.bytes(0)).isEqualTo(expected);
        assertThat(List.of(second.floppy.drive(0), second.floppy.drive(1))).containsExactly("35-80ds", "none");
    }

    @ParameterizedTest
    @MethodSource("boards")
    void afterARestoreEveryBoardAnswersAsItDidTheFirstTime(String name) {
        AdapterModel model = loadModels().require(AdapterModel.class, "board", name);
        Floppy floppy =
                Floppy.board(name).memory(new Ram(0)).warnings(text -> {}).build();
        floppy.insert(0, IMAGE, "a.st");
        for (int seed = 0; seed < 6; seed++) {
            floppy.fastLoading(seed % 2 == 1);
            byte[] state = floppy.snapshot();
            List<Integer> seen = wander(floppy, model, seed);
            floppy.restore(state);
            assertThat(wander(floppy, model, seed)).as("seed %d", seed).isEqualTo(seen);
        }
    }

    private static List<Integer> wander(Floppy floppy, AdapterModel model, int seed) {
        Random random = new Random(seed);
        List<Integer> seen = new ArrayList<>();
        Width width = model.readLines().isEmpty() ? Width.BYTE : Width.WORD;
        for (int i = 0; i < 300; i++) {
            AddressRange range =
                    model.ranges().get(random.nextInt(model.ranges().size()));
            int address = random.nextInt(range.first(), range.last() + 1);
            if (random.nextInt(8) == 0) {
                floppy.write(address, width, random.nextInt(256));
                model.readLines().stream().sorted().forEach(line -> floppy.set(line, random.nextBoolean()));
            }
            floppy.tick(random.nextInt(1 << random.nextInt(15)));
            seen.add(floppy.read(address, width));
            model.drivenLines().stream()
                    .sorted()
                    .forEach(line -> seen.add(floppy.line(line).asserted() ? 1 : 0));
        }
        return seen;
    }

    @Test
    void linesOutliveARestore() {
        Guest guest = new Guest(Guest.beta().build()).start();
        Line intrq = guest.floppy.line("intrq");
        byte[] raised = guest.floppy.snapshot();
        guest.floppy.read(Guest.STATUS);
        assertThat(intrq.asserted()).isFalse();
        guest.floppy.restore(raised);
        assertThat(intrq.asserted()).isTrue();
        guest.floppy.read(Guest.STATUS);
        assertThat(intrq.asserted()).isFalse();
    }

    @Test
    void aRestoredDiskGoesOnSavingToItsFile(@TempDir Path directory) throws IOException {
        Path file = Files.write(directory.resolve("a.st"), IMAGE);
        byte[] state;
        try (Floppy floppy = Guest.beta().build()) {
            floppy.insert(0, file);
            new Guest(floppy).start().write(1, DATA);
            state = floppy.snapshot();
        }
        try (Floppy floppy = Guest.beta().build()) {
            floppy.restore(state);
            new Guest(floppy).write(2, DATA);
        }
        assertThat(Arrays.copyOf(Files.readAllBytes(file), 1024))
                .startsWith(DATA)
                .endsWith(DATA);
    }

    @Test
    void aWrongSnapshotIsRefusedAndChangesNothing() {
        Guest guest = new Guest(Guest.beta().build());
        guest.floppy.insert(0, IMAGE, "a.st");
        guest.start().begin(0x80, 1);
        byte[] damaged = guest.floppy.snapshot();
        damaged[damaged.length / 2] ^= 1;
        byte[] foreign = Floppy.board("kaypro-84").build().snapshot();

        assertThatThrownBy(() -> guest.floppy.restore(damaged)).hasMessageContaining("damaged");
        assertThatThrownBy(() -> guest.floppy.restore(foreign)).hasMessageContainingAll("kaypro-84", "beta-128");
        assertThatThrownBy(() -> guest.floppy.restore(new byte[3])).isInstanceOf(BadInputException.class);
        assertThat(guest.finish(null)).isEqualTo(Arrays.copyOf(IMAGE, 512));
    }
}
