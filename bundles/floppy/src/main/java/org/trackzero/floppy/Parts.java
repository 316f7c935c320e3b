package org.trackzero.floppy;

import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;

/**
 * The parts of a {@link Floppy}, valid for one call of {@link Floppy#withParts}.
 *
 * @param chip on a board with several, the one in use
 * @param ribbon the cable, with the drives and their disks
 * @param now the instant to pass to them, in nanoseconds
 */
public record Parts(Adapter board, Controller chip, Ribbon ribbon, long now) {}
