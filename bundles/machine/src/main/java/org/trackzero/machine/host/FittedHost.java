package org.trackzero.machine.host;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.Adjustable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.PartFailedException;
import org.trackzero.api.part.Settings;
import org.trackzero.machine.keys.Key;
import org.trackzero.machine.keys.Keys;
import org.trackzero.machine.keys.PartSettings;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.subsystem.port.ModelSettings;

/** A machine's host, with the settings and the ROMs that it has. It reports errors with {@link BadInputException}. */
public final class FittedHost {
    private static final Key KEY = Key.parse("host");

    private final HostModel model;
    private final RomFiles roms;
    private final Host host;
    private volatile Map<String, String> settings;

    public FittedHost(HostModel model, Keys keys, Backplane backplane) {
        this.model = model;
        roms = new RomFiles(keys);
        settings = ModelSettings.getValues(KEY.name(), model, keys.asMap());
        HostModel configured = ModelSettings.configure(HostModel.class, model, settings);
        host = callHost(
                "be created",
                () -> Objects.requireNonNull(configured.create(backplane, roms), "create() returned null"));
        if (!roms.keys().isEmpty()
                && roms.versions().isEmpty()
                && host.terminal().isEmpty()
                && !host.runsItself()) {
            throw new BadInputException(roms.keys().get(0) + ": " + name() + " has no processor to run firmware");
        }
    }

    private <T> T callHost(String verb, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw new PartFailedException(name() + " cannot " + verb + ": " + e, e);
        }
    }

    public void start() {
        callHost("start", () -> {
            host.start();
            return host;
        });
    }

    /** For messages. */
    public String name() {
        return "host '" + model.name() + "'";
    }

    public HostModel model() {
        return model;
    }

    public Host part() {
        return host;
    }

    /** The version of each ROM file when the host read it, by machine key. */
    public Map<String, FileVersion> firmware() {
        return roms.versions();
    }

    /** One of its settings; empty if it has no such setting. */
    public Optional<String> value(Key key) {
        return PartSettings.getDeclaredValue(key, model, settings);
    }

    /** Whether it can apply the settings in {@code keys} without a restart. */
    public boolean canFollow(Keys keys) {
        return host instanceof Adjustable || findChangedSetting(keys).isEmpty();
    }

    private Optional<String> findChangedSetting(Keys keys) {
        Map<String, String> next = ModelSettings.getValues(KEY.name(), model, keys.asMap());
        return Stream.concat(settings.keySet().stream(), next.keySet().stream())
                .filter(name -> !Objects.equals(settings.get(name), next.get(name)))
                .findFirst();
    }

    /** Applies the settings in {@code keys}, if they differ from the current ones. */
    public void follow(Keys keys) {
        Optional<String> changed = findChangedSetting(keys);
        if (changed.isEmpty()) {
            return;
        }
        if (!(host instanceof Adjustable adjustable)) {
            throw new BadInputException("host." + changed.get() + " cannot change while the machine runs");
        }
        Map<String, String> next = ModelSettings.getValues(KEY.name(), model, keys.asMap());
        settings = callHost("apply its settings", () -> {
            adjustable.adjust(Settings.of(next));
            return next;
        });
    }
}
