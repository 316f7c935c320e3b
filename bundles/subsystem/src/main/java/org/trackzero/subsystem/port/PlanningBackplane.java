package org.trackzero.subsystem.port;

import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.host.Backplane;

/** The backplane, with the calls that let a layer over the subsystem bypass the parts between two events. */
public interface PlanningBackplane extends Backplane {
    /** See {@link Adapter#poll}. */
    int poll(int address);

    RequestPlayer getRequestPlayer();

    /**
     * Starts a plan, if the board has one, after the guest has served a request. The plan lasts at most a second, and ends
     * before the next event of a timer or of another chip.
     *
     * @param address the address of that access in the guest's address space, which is {@code boardAddress} for the
     *     board
     * @param observed whether the host can observe the requests on a line
     * @return whether a plan is active
     */
    boolean startPlan(int address, int boardAddress, boolean observed, long now);

    /** Makes the backplane start and execute plans itself, for a host that uses only {@link Backplane}. */
    void enableAutomaticPlans();
}
