package org.trackzero.scenario.commands;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.host.Host;
import org.trackzero.codec.DiskLayout;
import org.trackzero.scenario.guest.wd.DiskFormatter;
import org.trackzero.scenario.guest.wd.DiskScanner;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.ByteList;
import org.trackzero.scenario.syntax.Tokenizer;

/** The commands that work the chip as a guest's disk driver would. */
public final class ChipCommands {
    static final List<Command> ALL = List.of(
            Command.instant("select DRIVE|none [side 0|1] [fm|mfm]", ChipCommands::select),
            Command.timed("exec COMMAND [BYTES] [for DURATION]", ChipCommands::exec),
            Command.timed("format DRIVE LAYOUT", ChipCommands::format),
            Command.timed("scan DRIVE", ChipCommands::scan));

    private ChipCommands() {}

    private static Action select(Tokenizer tokenizer) {
        int slot = tokenizer.take("none") ? Ribbon.NONE : Command.slot(tokenizer);
        Optional<Encoding> before = density(tokenizer);
        int side = tokenizer.take("side") ? (int) tokenizer.number("a side", 1) : 0;
        Optional<Encoding> density = before.or(() -> density(tokenizer));
        tokenizer.endAfter("side", "fm", "mfm");
        return context -> context.wd().select(slot, side, density.orElseGet(context.wd()::getDefaultDensity));
    }

    private static Optional<Encoding> density(Tokenizer tokenizer) {
        return tokenizer.take("fm")
                ? Optional.of(Encoding.FM)
                : tokenizer.take("mfm") ? Optional.of(Encoding.MFM) : Optional.empty();
    }

    private static Action exec(Tokenizer tokenizer) {
        int command = (int) tokenizer.number("a command byte", 0xFF);
        ByteList list = tokenizer.hasMore() && !tokenizer.peek().equals("for")
                ? ByteList.read(tokenizer, "for")
                : ByteList.EMPTY;
        OptionalLong limit = tokenizer.take("for") ? OptionalLong.of(tokenizer.duration()) : OptionalLong.empty();
        return Action.checked(
                check -> list.files().forEach(check::willRead),
                context -> alone(context, () -> context.wd().exec(command, context.bytes(list), limit)));
    }

    public static List<String> layouts() {
        return DiskLayout.standard().stream().map(DiskLayout::name).toList();
    }

    private static Action format(Tokenizer tokenizer) {
        int slot = Command.slot(tokenizer);
        tokenizer.require("a layout");
        DiskLayout layout =
                DiskLayout.named(tokenizer.oneOf("layout", layouts())).orElseThrow();
        return context -> alone(context, () -> DiskFormatter.format(context.wd(), slot, layout));
    }

    private static Action scan(Tokenizer tokenizer) {
        int slot = Command.slot(tokenizer);
        return context ->
                alone(context, () -> context.scanned(DiskScanner.scan(context.wd(), slot, context.traces()::addScan)));
    }

    /** Firmware would take the same bytes in its NMI handler, or select another drive at the next frame. */
    private static void alone(ExecutionContext context, Runnable work) {
        Host host = context.machine().host();
        host.holdProcessor(true);
        try {
            work.run();
        } finally {
            host.holdProcessor(false);
        }
    }
}
