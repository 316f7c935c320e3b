package org.trackzero.matrix;

import java.util.List;
import org.trackzero.scenario.ChipCommand;
import org.trackzero.scenario.FailureCause;

/**
 * What a trial's machine did.
 *
 * @param nanos the emulated time at its end
 * @param causes the hardware events that changed what the guest received, the latest first
 * @param commands the chip's last ones, if a report may need them
 */
record Observed(long nanos, int retries, List<FailureCause> causes, List<ChipCommand> commands) {
    static final Observed NOTHING = new Observed(0, 0, List.of(), List.of());

    List<String> describeCauses() {
        return causes.stream().map(FailureCause::description).toList();
    }
}
