package org.trackzero.fdc.wd177x.program;

import org.trackzero.api.time.Time;
import org.trackzero.fdc.wd177x.datapath.DrivePort;
import org.trackzero.fdc.wd177x.datapath.Head;
import org.trackzero.fdc.wd177x.datapath.Pins;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.Timing;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** The loop between commands. It times the motor or the head, and tests a Force Interrupt's conditions. */
final class IdleLoop {
    private final Flow flow;
    private final Variant variant;
    private final Registers registers;
    private final Pins pins;
    private final Head head;
    private final DrivePort port;
    private final Timing timing;

    boolean wasReady;
    /** When READY will next rise, if a Force Interrupt waits for that. */
    long readyAt = Time.NEVER;
    /** The half bit in which an access last lowered an immediate interrupt. */
    long retriggerHalfBit = -1;

    IdleLoop(Flow flow, Variant variant, Registers registers, Pins pins, Head head, DrivePort port, Timing timing) {
        this.flow = flow;
        this.variant = variant;
        this.registers = registers;
        this.pins = pins;
        this.head = head;
        this.port = port;
        this.timing = timing;
    }

    /**
     * The end of every command, even Force Interrupt, restarts the motor and the index count, as beebjit and Hatari
     * both measured.
     */
    void enter() {
        flow.waitForIndexPulses(Step.IDLE);
        pins.set(Pins.MOTOR, variant.has(Feature.MOTOR_CONTROL));
        if (Commands.interruptsImmediately(registers.command)) {
            pins.raise(Pins.INTRQ);
        }
        wasReady = isMonitoringReady() && port.ready(flow.getTime());
        checkReady();
    }

    private boolean isMonitoringReady() {
        return flow.step == Step.IDLE
                && (Commands.interruptsOnReady(registers.command) || Commands.interruptsOnNotReady(registers.command));
    }

    void onIndexPulse() {
        if (port.indexPulses() >= variant.generation().idlePulses()) {
            pins.lower(Pins.MOTOR);
            head.setLoaded(false);
        }
        if (Commands.interruptsOnIndex(registers.command)) {
            pins.raise(Pins.INTRQ);
        } else if (!pins.is(Pins.MOTOR | Pins.HEAD_LOAD)) {
            port.stopCounting();
        }
    }

    void checkReady() {
        readyAt = Time.NEVER;
        if (isMonitoringReady() && !variant.has(Feature.MOTOR_CONTROL)) {
            boolean ready = port.ready(flow.getTime());
            boolean armed = ready
                    ? Commands.interruptsOnReady(registers.command)
                    : Commands.interruptsOnNotReady(registers.command);
            if (ready != wasReady && armed) {
                pins.raise(Pins.INTRQ);
            }
            wasReady = ready;
            readyAt = ready ? Time.NEVER : port.cable().readyFrom();
        }
    }

    /**
     * An access to the status or command register lowers INTRQ. An immediate interrupt stays asserted, so a poll never
     * reads it low, but the access may cause a new edge.
     */
    void acknowledgeInterrupt(boolean statusRead) {
        boolean immediate = flow.step == Step.IDLE && Commands.interruptsImmediately(registers.command);
        if (!immediate || (statusRead && variant.has(Feature.STATUS_ENDS_ANY_INTERRUPT))) {
            pins.lower(Pins.INTRQ);
            return;
        }
        long halfBit = timing.halfBitAt(flow.getTime());
        if (variant.model().retriggersImmediateInterrupt(halfBit) && halfBit != retriggerHalfBit) {
            retriggerHalfBit = halfBit;
            pins.lower(Pins.INTRQ);
            pins.show(flow.getTime());
            pins.raise(Pins.INTRQ);
        }
    }
}
