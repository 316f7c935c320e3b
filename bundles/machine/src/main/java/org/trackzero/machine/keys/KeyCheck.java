package org.trackzero.machine.keys;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.Preset;
import org.trackzero.subsystem.catalog.ModelIndex;
import org.trackzero.subsystem.port.ModelSettings;

/**
 * Validates a machine's keys against each other and the models of a catalog. It reports errors with
 * {@link BadInputException}.
 */
public final class KeyCheck {
    private final Keys keys;
    private final ModelIndex index;
    private final KnownKeys known;

    public KeyCheck(Keys keys, ModelIndex index) {
        this.keys = keys;
        this.index = index;
        known = new KnownKeys(index);
    }

    /** For a machine that is to start. */
    public void checkAll() {
        checkKeys(keys.all());
    }

    /** For a running machine. Unchanged parts may be absent. */
    public void checkChangeFrom(Keys earlier) {
        List<Key> changed = keys.changedFrom(earlier);
        changed.stream().filter(Key::isFixed).findFirst().ifPresent(key -> {
            throw new BadInputException(key.name() + " cannot change while the machine runs");
        });
        checkKeys(changed);
    }

    /** The keys, without the settings and sockets of the previous model of {@code part} that its new model lacks. */
    public Keys withoutUnsupportedKeys(Key part) {
        Predicate<Key> belongs = key -> (key.isSetting() && key.owner().name().equals(part.name()))
                || (part.subject() == Key.Subject.ADAPTER && key.subject() == Key.Subject.CHIP);
        return part.namesPart()
                ? keys.without(keys.all().stream()
                        .filter(key ->
                                belongs.test(key) && findMissingCapability(key).isPresent())
                        .toList())
                : keys;
    }

    private void checkKeys(List<Key> checkedKeys) {
        HostModel host = index.require(
                HostModel.class,
                "host",
                keys.get("host")
                        .orElseThrow(() -> new BadInputException("a machine requires the key 'base' or 'host'")));
        for (Key key : checkedKeys) {
            keys.given(key.name()).ifPresent(value -> checkValue(key, value));
        }
        for (Key key : checkedKeys) {
            findModel(key.owner())
                    .ifPresent(model -> ModelSettings.getValues(key.owner().name(), model, keys.asMap()));
        }
        findAdapter().ifPresent(adapter -> Fit.require(adapter, host, index));
        if (checkedKeys.stream().anyMatch(key -> key.subject() == Key.Subject.ADAPTER)) {
            Key.of(Key.Subject.CHIP).stream()
                    .filter(socket -> keys.given(socket.name()).isEmpty())
                    .forEach(socket ->
                            keys.chip(socket, getSockets()).ifPresent(chipName -> requireModel(socket, chipName)));
        }
    }

    private void checkValue(Key key, String value) {
        if (key.namesPart()) {
            requireModel(key, value);
        } else if (key.isSetting()) {
            known.require(key, value);
        }
        boolean emptySocket = key.namesPart() && value.equals(Keys.NONE);
        findMissingCapability(key)
                .filter(_ -> !emptySocket && !isFromBase(key, value))
                .ifPresent(reason -> {
                    throw new BadInputException(key.name() + ": " + reason);
                });
    }

    private void requireModel(Key key, String name) {
        try {
            known.require(key, name);
        } catch (BadInputException e) {
            throw new BadInputException(key.name() + ": " + e.getMessage(), e);
        }
    }

    /** Users cannot unset a key of the base, so it may outlive the part that it was for. */
    private boolean isFromBase(Key key, String value) {
        return keys.get("base")
                .flatMap(base -> index.find(Preset.class, base))
                .map(base -> value.equalsIgnoreCase(base.keys().get(key.name())))
                .orElse(false);
    }

    /** Returns the missing socket or setting that {@code key} requires, if any. */
    private Optional<String> findMissingCapability(Key key) {
        if (key.subject() == Key.Subject.CHIP && key.number() > 0) {
            Optional<AdapterModel> tooSmall =
                    findAdapter().filter(adapter -> adapter.sockets().size() <= key.number());
            if (tooSmall.isPresent()) {
                return Optional.of("board '" + tooSmall.get().name() + "' has no such socket");
            }
        }
        if (!key.isSetting() || StandardSettings.of(key).isPresent()) {
            return Optional.empty();
        }
        return findModel(key.owner())
                .filter(model -> PartSettings.named(key, ModelSettings.getDeclared(model))
                        .isEmpty())
                .map(model -> key.owner().name() + " '" + model.name() + "' has no such setting");
    }

    private Optional<Model> findModel(Key part) {
        Optional<String> name =
                part.subject() == Key.Subject.CHIP ? keys.chip(part, getSockets()) : keys.get(part.name());
        return part.modelKind().flatMap(kind -> name.flatMap(model -> index.find(kind.type(), model)));
    }

    private Optional<AdapterModel> findAdapter() {
        Key key = Key.parse("adapter");
        return findModel(key)
                .map(model -> ModelSettings.configure(
                        AdapterModel.class, model, ModelSettings.getValues(key.name(), model, keys.asMap())));
    }

    private List<ChipSocket> getSockets() {
        return findAdapter().map(AdapterModel::sockets).orElse(List.of());
    }
}
