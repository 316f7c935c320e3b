package org.trackzero.contracts;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Host;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.Part;

/**
 * Tests the behaviour that is required of every model. JUnit calls it; extend one of its subclasses. JUnit runs each
 * test on one thread, in any order.
 */
public abstract class ModelContract<T extends Model> {
    private static final int RANDOM_ACCESSES = 2_000;

    ModelContract() {}

    /** The model under test. This method is called many times, and the model need not be published by a provider. */
    protected abstract T model();

    @Test
    public void hasANameThatCanBeTypedAndALineOfDescription() {
        String name = model().name();
        assertTrue(
                name.matches("[a-z0-9][a-z0-9.+_-]*") && !name.equals("none"),
                "invalid model name '" + name + "', expected lower-case letters, digits and . + _ -, and not 'none'");
        assertFalse(model().description().isBlank(), "the description is blank");
        assertFalse(model().description().contains("\n"), "the description has more than one line");
    }

    static byte[] state(Part part) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            part.save(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new AssertionError("save() failed: " + e, e);
        }
        return bytes.toByteArray();
    }

    static void load(Part part, byte[] state) {
        ByteArrayInputStream bytes = new ByteArrayInputStream(state);
        try {
            part.load(new DataInputStream(bytes));
        } catch (IOException e) {
            throw new AssertionError("load() rejects the state that save() wrote: " + e, e);
        }
        assertTrue(
                bytes.available() == 0,
                "load() reads fewer bytes than save() writes: " + (state.length - bytes.available()) + " of "
                        + state.length);
    }

    /** Makes random accesses to some addresses at random times, and returns the values read. */
    static List<Integer> accessRandomly(Host host, List<AddressRange> ranges, long seed) {
        Random random = new Random(seed);
        List<Integer> answers = new ArrayList<>();
        for (int i = 0; i < RANDOM_ACCESSES; i++) {
            AddressRange range = ranges.get(random.nextInt(ranges.size()));
            int address = random.nextInt(range.first(), range.last() + 1);
            boolean wide = random.nextBoolean();
            if (random.nextBoolean()) {
                answers.add(host.bus().read(address, wide ? Width.WORD : Width.BYTE));
            } else {
                host.bus().write(address, wide ? Width.WORD : Width.BYTE, random.nextInt(wide ? 0x10000 : 0x100));
            }
            host.runUntil(host.now() + random.nextInt(200_000));
        }
        return answers;
    }

    /** Returns pseudo-random bytes, which are the same on every run. */
    static byte[] noise(int count, long seed) {
        byte[] bytes = new byte[count];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }
}
