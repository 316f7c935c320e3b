package org.trackzero.host.bbc;

import java.util.List;
import java.util.OptionalInt;
import org.trackzero.api.host.Terminal;
import org.trackzero.api.time.Time;

/** The BBC Micro's keyboard and screen. */
final class BbcTerminal implements Terminal {
    private final Devices devices;
    private final Keyboard keyboard;
    private final BbcComputer computer;

    BbcTerminal(Devices devices, BbcComputer computer) {
        this.devices = devices;
        this.computer = computer;
        keyboard = devices.systemVia.keyboard();
    }

    @Override
    public void resetHolding(String key) {
        computer.pressBreak(OptionalInt.of(KeyMatrix.named(key)));
    }

    @Override
    public void type(String text) {
        boolean capsLock = keyboard.predictCapsLock(devices.systemVia.capsLock());
        keyboard.type(KeyMatrix.strokes(text, capsLock), computer.now() / Time.MICROSECOND);
        computer.devicesChanged();
    }

    @Override
    public List<String> keys() {
        return KeyMatrix.names();
    }

    @Override
    public void typeKeys(List<String> together) {
        int stroke = KeyMatrix.together(together);
        keyboard.predictCapsLock(devices.systemVia.capsLock());
        if (stroke == KeyMatrix.CAPS_LOCK) {
            keyboard.toggleCapsLock();
        }
        keyboard.type(List.of(stroke), computer.now() / Time.MICROSECOND);
        computer.devicesChanged();
    }

    @Override
    public void setKey(String key, boolean down) {
        keyboard.setKey(KeyMatrix.named(key), down);
        devices.runUntil(computer.now());
        computer.devicesChanged();
    }

    @Override
    public boolean isTyping() {
        return keyboard.isTyping();
    }

    @Override
    public List<String> screen() {
        return devices.screen.text(devices.systemVia.screenSizeCode(), computer.now() / Time.MICROSECOND);
    }

    @Override
    public Picture picture() {
        return devices.screen.picture(devices.systemVia.screenSizeCode(), computer.now() / Time.MICROSECOND);
    }
}
