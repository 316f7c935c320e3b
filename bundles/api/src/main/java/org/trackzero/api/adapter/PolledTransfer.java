package org.trackzero.api.adapter;

import java.io.ByteArrayOutputStream;

/** Moves one byte through the data register for each request. With nothing to send, it receives. */
final class PolledTransfer implements Transfer {
    private final Driver driver;
    private final int dataRegister;
    private final byte[] outgoing;
    private final ByteArrayOutputStream incoming = new ByteArrayOutputStream();
    private int sent;

    PolledTransfer(Driver driver, int dataRegister, byte[] outgoing) {
        this.driver = driver;
        this.dataRegister = dataRegister;
        this.outgoing = outgoing;
    }

    @Override
    public void serve() {
        if (outgoing.length == 0) {
            incoming.write(driver.read(dataRegister));
        } else {
            driver.write(dataRegister, outgoing[sent] & 0xFF);
            sent = Math.min(sent + 1, outgoing.length - 1);
        }
    }

    @Override
    public boolean takesRuns() {
        return outgoing.length == 0;
    }

    @Override
    public void tookRun(byte[] bytes, int count) {
        incoming.write(bytes, 0, count);
    }

    @Override
    public byte[] received() {
        return incoming.toByteArray();
    }
}
