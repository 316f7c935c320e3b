package org.trackzero.fdc.wd177x.variants;

import java.util.List;

/** A data sheet's step times, by rate code, and its settle time, in milliseconds at the sheet's clock: one tick each. */
public record Delays(List<Integer> stepTicks, int settleTicks) {}
