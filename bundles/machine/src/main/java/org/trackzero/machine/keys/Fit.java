package org.trackzero.machine.keys;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.subsystem.catalog.ModelIndex;

/** Checks that a host has the addresses and lines that an adapter declares. */
public final class Fit {
    private Fit() {}

    /** Returns why the board is incompatible with the host; empty if it is compatible. */
    public static Optional<String> findIncompatibility(AdapterModel adapter, HostModel host) {
        return findMissingCapability(adapter, host)
                .map(missing -> "board '" + adapter.name() + "' is incompatible with host '" + host.name()
                        + "', which has no " + missing);
    }

    private static Optional<String> findMissingCapability(AdapterModel adapter, HostModel host) {
        for (AddressRange range : adapter.ranges()) {
            if (host.ranges().stream().noneMatch(open -> open.contains(range.first()) && open.contains(range.last()))) {
                return Optional.of(String.format(Locale.ROOT, "free address 0x%X", range.first() & ~Bus.PORTS));
            }
        }
        return Stream.concat(
                        adapter.drivenLines().stream()
                                .filter(line -> !host.inputLines().contains(line)),
                        adapter.readLines().stream()
                                .filter(line -> !host.outputLines().contains(line)))
                .sorted()
                .findFirst()
                .map(line -> "line '" + line + "'");
    }

    static void require(AdapterModel adapter, HostModel host, ModelIndex index) {
        findIncompatibility(adapter, host).ifPresent(reason -> {
            String compatibleNames = index.models(AdapterModel.class).stream()
                    .filter(other -> findMissingCapability(other, host).isEmpty())
                    .map(Model::name)
                    .collect(Collectors.joining(", "));
            throw new BadInputException(
                    reason + ". Compatible boards: " + (compatibleNames.isEmpty() ? "none" : compatibleNames));
        });
    }
}
