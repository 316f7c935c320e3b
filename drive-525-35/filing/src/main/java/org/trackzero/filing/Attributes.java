package org.trackzero.filing;

import java.time.LocalDateTime;
import java.util.Optional;
import java.util.OptionalInt;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;

/**
 * What a filing system keeps about a file beside its bytes. Immutable.
 *
 * @param load Acorn's load address, of 32 bits; those from 0xFFFF0000 up are in the BBC's own memory. FAT has none
 * @param exec Acorn's execution address
 * @param access Acorn's bits, as {@link #LOCKED} and the others name them. DFS and FAT keep only the lock. Bits 4 to 7
 *     are the same four rights for other users
 * @param modified the local time of the last change, which only FAT stores
 */
public record Attributes(int load, int exec, int access, Optional<LocalDateTime> modified) {
    public static final int READABLE = 1;
    public static final int WRITABLE = 2;
    public static final int RUN_ONLY = 4;
    public static final int LOCKED = 8;

    /** No addresses, and no lock. */
    public static final Attributes PLAIN = new Attributes(0, 0, READABLE | WRITABLE);

    /** Creates attributes with no modification time. */
    public Attributes(int load, int exec, int access) {
        this(load, exec, access, Optional.empty());
    }

    public Attributes withModified(LocalDateTime time) {
        return new Attributes(load, exec, access, Optional.of(time));
    }

    /**
     * Returns these attributes with the addresses that are present. If only {@code newLoad} is, an execution address that
     * equals the old load address follows it.
     */
    public Attributes withAddresses(OptionalInt newLoad, OptionalInt newExec) {
        return new Attributes(
                newLoad.orElse(load), newExec.orElse(exec == load ? newLoad.orElse(exec) : exec), access, modified);
    }

    public boolean locked() {
        return (access & LOCKED) != 0;
    }

    public Attributes withLock(boolean on) {
        return new Attributes(load, exec, on ? access | LOCKED : access & ~LOCKED, modified);
    }

    /**
     * Reads an address in hexadecimal, after {@code &}, {@code $}, {@code 0x} or nothing. As DFS prints them, six digits
     * that begin with FF stand for eight.
     *
     * @throws BadInputException if it is no such address
     */
    public static int address(String typed) {
        String digits = typed.replaceFirst("^(&|\\$|0[xX])", "");
        if (!digits.matches("\\p{XDigit}{1,8}")) {
            throw new BadInputException(
                    PlainText.of("invalid address '" + typed + "', expected 1 to 8 hexadecimal digits"));
        }
        return Integer.parseUnsignedInt(digits.matches("(?i)FF....") ? "FF" + digits : digits, 16);
    }
}
