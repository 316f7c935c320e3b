package org.trackzero.scenario.facts;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;
import org.trackzero.subsystem.text.Names;

/** The SHA-256 of what {@link BytesFact} gives. */
final class HashFact implements Fact {
    @Override
    public String name() {
        return "sha256";
    }

    @Override
    public String print(ExecutionContext context) {
        try {
            byte[] bytes = context.trafficFor(name()).bytes();
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    @Override
    public Action expectation(Tokenizer tokenizer) {
        String expected = tokenizer.name("a hash").replaceFirst("^(0x|\\$|&)", "");
        if (!expected.matches("[0-9a-f]{64}")) {
            throw new BadInputException(Names.quote(expected) + " is not a SHA-256 hash of 64 hexadecimal digits");
        }
        return context -> {
            String actual = print(context);
            if (!actual.equals(expected)) {
                throw new FailedExpectationException(name(), expected, actual);
            }
        };
    }
}
