package org.trackzero.api.part;

/**
 * A host that accepts new values for its model's settings while it runs. The settings of any other host are fixed once
 * the machine has started. It is confined to the emulation thread.
 */
public interface Adjustable {
    /**
     * Applies the values of all the settings, between two instructions. A restore calls it before {@link Part#load}.
     *
     * @throws BadInputException if it cannot make this change while it runs; nothing has then changed
     */
    void adjust(Settings values);
}
