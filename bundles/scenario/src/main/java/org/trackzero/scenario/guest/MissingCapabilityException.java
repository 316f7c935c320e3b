package org.trackzero.scenario.guest;

import org.trackzero.api.part.BadInputException;

/** The scenario needs something that this machine lacks, so a test of many machines may skip it. */
public final class MissingCapabilityException extends BadInputException {
    private static final long serialVersionUID = 1;

    public MissingCapabilityException(String message) {
        super(message);
    }
}
