package org.trackzero.subsystem.state;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Part;
import org.trackzero.api.part.PartFailedException;

/** Parts' states as bytes. */
public final class PartStates {
    private PartStates() {}

    /** Throws {@link BadInputException}, which names the part, if it fails. */
    public static byte[] save(String name, Part part) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            part.save(new DataOutputStream(bytes));
        } catch (IOException | RuntimeException | LinkageError | AssertionError e) {
            throw new PartFailedException(name + " cannot save its state: " + describeCause(e), e);
        }
        return bytes.toByteArray();
    }

    /** Throws {@link BadInputException}, which names the part, if it fails. */
    public static void load(String name, Part part, byte[] state) {
        try {
            part.load(new DataInputStream(new ByteArrayInputStream(state)));
        } catch (IOException | RuntimeException | LinkageError | AssertionError e) {
            throw new BadInputException(name + " cannot load the saved state: " + describeCause(e), e);
        }
    }

    private static String describeCause(Throwable failure) {
        return failure instanceof IOException && failure.getMessage() != null
                ? failure.getMessage()
                : failure.toString();
    }
}
