package org.trackzero.scenario.guest.wd;

import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.machine.Machine;

/** A driver's transfer from the chip. A run would reach it from any board, so it takes none once its own has gone. */
final class Reception implements Transfer {
    private final Machine machine;
    private final Driver driver;
    private final Transfer transfer;

    Reception(Machine machine, Driver driver) {
        this.machine = machine;
        this.driver = driver;
        transfer = driver.receive(Register.DATA.offset);
    }

    @Override
    public void serve() {
        transfer.serve();
    }

    @Override
    public boolean takesRuns() {
        return transfer.takesRuns() && driver.equals(machine.driver().orElse(null));
    }

    @Override
    public void tookRun(byte[] bytes, int count) {
        transfer.tookRun(bytes, count);
    }

    @Override
    public byte[] received() {
        return transfer.received();
    }
}
