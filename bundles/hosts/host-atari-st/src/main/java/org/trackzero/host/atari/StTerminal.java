package org.trackzero.host.atari;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import org.trackzero.api.host.Joystick;
import org.trackzero.api.host.Mouse;
import org.trackzero.api.host.Terminal;

/** The ST's keyboard, mouse, joysticks and screen. */
final class StTerminal implements Terminal, Mouse {
    private final StProcessor processor;
    private final KeyboardProcessor keyboard;
    private final IntConsumer restart;

    /** {@code restart} presses the reset button, and receives the code of the key that is held. */
    StTerminal(StProcessor processor, IntConsumer restart) {
        this.processor = processor;
        this.restart = restart;
        keyboard = processor.devices.keyboard;
    }

    private void sendToKeyboard() {
        keyboard.wake(processor.cycles());
        processor.devices.replan();
    }

    @Override
    public void type(String text) {
        keyboard.type(ScanCodes.of(text), processor.cycles());
        sendToKeyboard();
    }

    @Override
    public List<String> keys() {
        return ScanCodes.names();
    }

    @Override
    public void typeKeys(List<String> together) {
        keyboard.type(
                ScanCodes.stroke(together.stream().mapToInt(ScanCodes::named).toArray()), processor.cycles());
        sendToKeyboard();
    }

    @Override
    public void setKey(String key, boolean down) {
        keyboard.report(ScanCodes.named(key) | (down ? 0 : ScanCodes.RELEASE));
        sendToKeyboard();
    }

    @Override
    public boolean isTyping() {
        return keyboard.isTyping();
    }

    @Override
    public void resetHolding(String key) {
        restart.accept(ScanCodes.named(key));
    }

    @Override
    public Optional<Mouse> mouse() {
        return Optional.of(this);
    }

    @Override
    public void move(int right, int down) {
        keyboard.ports().mouse.move(right, down);
        sendToKeyboard();
    }

    @Override
    public Optional<Extent> getScreenExtent() {
        Shifter shifter = processor.devices.shifter;
        return Optional.of(new Extent(shifter.isLowResolution() ? 320 : 640, shifter.isHighResolution() ? 400 : 200));
    }

    @Override
    public void setButton(Button button, boolean down) {
        keyboard.ports()
                .setMouseButton(button == Button.LEFT ? MouseReporter.LEFT_BUTTON : MouseReporter.RIGHT_BUTTON, down);
        sendToKeyboard();
    }

    /** Port 0 is the mouse's, so the first player has port 1. */
    @Override
    public List<Joystick> joysticks() {
        return List.of(closed -> setJoystick(1, closed), closed -> setJoystick(0, closed));
    }

    private void setJoystick(int port, Set<Joystick.Switch> closed) {
        keyboard.ports()
                .setJoystick(
                        port,
                        closed.stream().mapToInt(StTerminal::getSwitchMask).sum());
        sendToKeyboard();
    }

    private static int getSwitchMask(Joystick.Switch contact) {
        return switch (contact) {
            case UP -> 0x01;
            case DOWN -> 0x02;
            case LEFT -> 0x04;
            case RIGHT -> 0x08;
            case FIRE -> Ports.FIRE;
        };
    }

    @Override
    public List<String> screen() {
        return processor.console.rows(processor.devices.shifter.isLowResolution());
    }

    @Override
    public Picture picture() {
        return processor.devices.shifter.picture(processor.ram);
    }
}
