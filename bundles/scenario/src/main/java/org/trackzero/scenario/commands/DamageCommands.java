package org.trackzero.scenario.commands;

import java.util.List;
import org.trackzero.api.part.BadInputException;
import org.trackzero.scenario.damage.Damage;
import org.trackzero.scenario.damage.SectorDefect;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.syntax.Tokenizer;

/** The command that spoils a sector. */
final class DamageCommands {
    static final List<Command> ALL = List.of(Command.instant(
            "damage DRIVE track CYLINDER [side 0|1] sector NUMBER crc|weak|missing [for COUNT reads]",
            DamageCommands::damage));

    private DamageCommands() {}

    private static Action damage(Tokenizer tokenizer) {
        int slot = Command.slot(tokenizer);
        int cylinder = after("track", tokenizer);
        int side = tokenizer.take("side") ? (int) tokenizer.number("a side", 1) : 0;
        Damage.SectorAddress address = new Damage.SectorAddress(slot, cylinder, side, after("sector", tokenizer));
        tokenizer.require("'crc', 'weak' or 'missing'");
        SectorDefect defect = tokenizer.oneOf("kind of damage", SectorDefect.class);
        int reads = tokenizer.take("for") ? reads(tokenizer) : Damage.PERMANENT;
        tokenizer.endAfter("for");
        return context -> context.damage().applyDamage(address, defect, reads);
    }

    private static int after(String keyword, Tokenizer tokenizer) {
        tokenizer.require("'" + keyword + "'");
        tokenizer.oneOf("word", List.of(keyword));
        return (int) tokenizer.number("a " + keyword, 0xFF);
    }

    private static int reads(Tokenizer tokenizer) {
        int reads = (int) tokenizer.number("a read count", Integer.MAX_VALUE);
        if (reads == 0) {
            throw new BadInputException("the read count must be at least 1, not 0");
        }
        if (!tokenizer.take("reads")) {
            tokenizer.take("read");
        }
        return reads;
    }
}
