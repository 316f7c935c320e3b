package org.trackzero.floppy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.UsualParts;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Ram;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.UnknownModelException;
import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.catalog.ModelIndex;
import org.trackzero.subsystem.catalog.ModelKind;
import org.trackzero.subsystem.catalog.ModelRegistry;
import org.trackzero.subsystem.disks.DiskSlots;
import org.trackzero.subsystem.port.DriveOptionsCodec;
import org.trackzero.subsystem.port.HostPort;
import org.trackzero.subsystem.port.PartConfiguration;

/**
 * The configuration of a new {@link Floppy}. For a board, only the processor's frequency is required. One thread at a
 * time uses a builder, and may build any number of objects with it.
 */
public final class FloppyBuilder {
    private static final long DEFAULT_CPU_HERTZ = 1_000_000;
    private static final String DEFAULT_DRIVE = "525-80ds";

    private final Supplier<ModelRegistry> registrySource;
    private final Consumer<Floppy> onBuilt;
    private final @Nullable String boardName;
    private final List<Model> privateModels = new ArrayList<>();
    private Optional<String> chip = Optional.empty();
    private Optional<String> drive = Optional.empty();
    private OptionalLong chipHertz = OptionalLong.empty();
    private OptionalInt driveCount = OptionalInt.empty();
    private long cpuHertz = DEFAULT_CPU_HERTZ;
    private boolean fastLoading;
    private Memory memory = new Ram(0);
    private Consumer<String> warnings = Platform.CURRENT::logWarning;

    /** Takes null as the {@code boardName} of a chip with no board. */
    FloppyBuilder(Supplier<ModelRegistry> registrySource, Consumer<Floppy> onBuilt, @Nullable String boardName) {
        this.registrySource = registrySource;
        this.onBuilt = onBuilt;
        this.boardName = boardName;
    }

    /** A builder that finds its models on the class path. */
    FloppyBuilder(@Nullable String boardName) {
        this(FloppyBuilder::loadClassPath, _ -> {}, boardName);
    }

    private static ModelRegistry loadClassPath() {
        ModelRegistry registry = new ModelRegistry();
        ServiceLoader.load(ModelProvider.class, FloppyBuilder.class.getClassLoader())
                .forEach(registry::add);
        if (registry.models(ControllerModel.class).isEmpty()) {
            registry.explainAbsences(() -> List.of("Floppy.board and Floppy.chip search only the class path; "
                    + "in an OSGi framework, use the service org.trackzero.floppy.FloppyFactory"));
        }
        return registry;
    }

    /**
     * Sets the frequency of the cycles that are passed to {@link Floppy#tick}. By default they are microseconds.
     *
     * @param hertz from 1 to 1,000,000,000
     * @return this builder
     */
    public FloppyBuilder cpuHertz(long hertz) {
        cpuHertz = hertz;
        return this;
    }

    /**
     * Replaces the board's default chip.
     *
     * @param model a chip's name, such as {@code fd1793}
     * @return this builder
     */
    public FloppyBuilder chip(String model) {
        chip = Optional.of(model);
        return this;
    }

    /**
     * Replaces the clock that the board gives its chip, or the chip's default. An FD1793 takes 2 MHz for 8" drives.
     *
     * @param hertz the chip's clock
     * @return this builder
     * @throws IllegalArgumentException if {@code hertz} is not positive
     */
    public FloppyBuilder chipHertz(long hertz) {
        if (hertz <= 0) {
            throw new IllegalArgumentException("the chip's clock must be positive, not " + hertz + " Hz");
        }
        chipHertz = OptionalLong.of(hertz);
        return this;
    }

    /**
     * Chooses the drives. By default there are as many as the board can select, of its default model.
     *
     * @param count from 0 to 4
     * @param model a drive's name, such as {@code 525-80ds}
     * @return this builder
     * @throws IllegalArgumentException if {@code count} is out of range
     */
    public FloppyBuilder drives(int count, String model) {
        if (count < 0 || count > Ribbon.SLOTS) {
            throw new IllegalArgumentException("the drive count must be 0 to " + Ribbon.SLOTS + ", not " + count);
        }
        driveCount = OptionalInt.of(count);
        drive = Optional.of(model);
        return this;
    }

    /**
     * Sets the initial value of {@link Floppy#fastLoading}.
     *
     * @param on false by default
     * @return this builder
     */
    public FloppyBuilder fastLoading(boolean on) {
        fastLoading = on;
        return this;
    }

    /**
     * Gives a board with a DMA chip its memory.
     *
     * @param ram the emulated machine's RAM, which is used on the emulation thread
     * @return this builder
     */
    public FloppyBuilder memory(Memory ram) {
        memory = ram;
        return this;
    }

    /**
     * Sets the callback for messages to the user, such as warnings about an image and the paths of rescue files. By
     * default they go to the {@code System.Logger} named {@code org.trackzero.floppy}.
     *
     * @param callback called on any thread, with no lock held
     * @return this builder
     */
    public FloppyBuilder warnings(Consumer<String> callback) {
        warnings = callback;
        return this;
    }

    /**
     * Adds a model that only the built objects see. It hides any other of its kind and name.
     *
     * @param model a chip, drive, board or image format
     * @return this builder
     */
    public FloppyBuilder with(Model model) {
        privateModels.add(model);
        return this;
    }

    /**
     * Builds a subsystem as at power-on, with empty drives.
     *
     * @return the new object, which the caller must close
     * @throws UnknownModelException if a name is unknown; the message lists the known ones
     * @throws BadInputException if the board has no default chip and none was named, or a part cannot be created
     * @throws IllegalArgumentException if the processor's frequency is out of range
     */
    public Floppy build() {
        List<Model> overrides = new ArrayList<>(privateModels);
        if (boardName == null) {
            overrides.add(NoBoard.MODEL);
        }
        HostClock clock = new HostClock(cpuHertz);
        Consumer<String> callback = warnings;
        Subsystem subsystem = new Subsystem(
                new EmulatorPort(clock, memory),
                registrySource.get(),
                overrides,
                loader -> Platform.CURRENT.createStorage(loader, callback),
                DiskSlots.Policy.KEEP_ALL,
                callback);
        ModelIndex models = subsystem.getModels();
        AdapterModel board = boardName == null ? NoBoard.MODEL : models.require(AdapterModel.class, "board", boardName);
        List<String> hardware = new ArrayList<>(boardName == null ? List.of() : List.of(board.name()));
        subsystem.start(configureDrives(configureChips(board, models, hardware), board, models));
        subsystem.getFirstFault().ifPresent(fault -> {
            subsystem.close();
            throw new BadInputException(fault);
        });
        if (boardName == null) {
            NoBoard.finishPowerOn(subsystem);
        }
        Floppy floppy = new Floppy(subsystem, clock, board, String.join(", ", hardware));
        floppy.fastLoading(fastLoading);
        onBuilt.accept(floppy);
        return floppy;
    }

    private record EmulatorPort(HostClock clock, Memory memory) implements HostPort {
        @Override
        public long now() {
            return clock.now();
        }

        @Override
        public Memory getMemory() {
            return memory;
        }
    }

    /** Also adds each chip's name and clock to {@code hardware}. */
    private PartConfiguration configureChips(AdapterModel board, ModelIndex models, List<String> hardware) {
        PartConfiguration configuration =
                PartConfiguration.EMPTY.withPart(PartConfiguration.ADAPTER, board.name(), Map.of());
        for (int index = 0; index < board.sockets().size(); index++) {
            ChipSocket socket = board.sockets().get(index);
            Optional<String> defaultName =
                    socket.usualChip().or(() -> board.usualParts().map(UsualParts::chip));
            String name = (index == 0 ? chip.or(() -> defaultName) : defaultName.or(() -> chip))
                    .orElseThrow(() -> new BadInputException(
                            "board '" + board.name() + "' has no default chip; select one with chip()"));
            ControllerModel model = models.require(ControllerModel.class, ModelKind.CHIP.noun(), name);
            long hertz = chipHertz.orElse(socket.clock().orElse(model.usualClock()));
            hardware.add(model.name() + " at " + hertz + " Hz");
            configuration = configuration.withPart(
                    PartConfiguration.getChipKey(index),
                    model.name(),
                    Map.of(PartConfiguration.CLOCK, Long.toString(hertz)));
        }
        return configuration;
    }

    private PartConfiguration configureDrives(PartConfiguration base, AdapterModel board, ModelIndex models) {
        String name = drive.or(() -> board.usualParts().map(UsualParts::drive)).orElse(DEFAULT_DRIVE);
        PartConfiguration configuration = base;
        for (int slot = 0; slot < driveCount.orElse(board.slots()); slot++) {
            configuration = withDrive(slot, name, DriveOptions.DEFAULT.withSeed(slot), models)
                    .apply(configuration);
        }
        return configuration;
    }

    /** Checks the model's name now, and returns the change that connects such a drive. */
    static UnaryOperator<PartConfiguration> withDrive(int slot, String name, DriveOptions options, ModelIndex models) {
        String key = PartConfiguration.getDriveKey(slot);
        if (name.equals(Floppy.NO_DRIVE)) {
            return configuration -> configuration.withPart(key, name, Map.of());
        }
        DriveModel model = models.require(DriveModel.class, ModelKind.DRIVE.noun(), name);
        Map<String, String> settings = DriveOptionsCodec.encode(options);
        return configuration -> configuration.withPart(key, model.name(), settings);
    }
}
