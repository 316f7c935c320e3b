package org.trackzero.integration.launcher;

import static org.trackzero.integration.launcher.Person.await;
import static org.trackzero.integration.launcher.Person.awaitText;
import static org.trackzero.integration.launcher.Person.commands;
import static org.trackzero.integration.launcher.Person.find;

import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JTextArea;

/** What a person does at the window. Its {@code main} runs one of these beside the launcher, in the launcher's process. */
enum Visit {
    LOAD_SWAP_AND_SAVE {
        @Override
        void make(Person person) throws IOException {
            person.drop(Path.of("work.ssd"), "card.0");
            person.focus(find("screen"));
            person.type("*CAT\n");
            awaitCommands("Read Sector", 2);
            person.type("*LOAD BIG 2000\n");
            awaitCommands("Read Sector", 5);
            pause(person);
            person.choose("speed", "1/100 speed");
            person.press(KeyEvent.VK_ALT, KeyEvent.VK_U);
            person.choose("drive.0", "35-80ds");
            person.choose("speed", "4 times");
            person.focus(find("screen"));
            person.type("*SAVE COPY 2000+5000\n");
            awaitCommands("Write Sector", 2 + 0x50);
            pause(person);
            person.press(KeyEvent.VK_ALT, KeyEvent.VK_C);
            person.answerFileDialog("by-hand");
            await("the scenario", () -> Files.exists(Path.of("by-hand.tz")));
            Files.write(Path.of("commands.txt"), commands());
            close(person);
        }
    },

    SAVE_ON_A_FILE_THAT_HAS_CHANGED {
        @Override
        void make(Person person) throws IOException {
            awaitText("disk.0", "work.ssd");
            Files.writeString(Path.of("work.ssd"), "another program's");
            person.focus(find("screen"));
            person.type("*SAVE NOTE 2000+100\n");
            awaitCommands("Write Sector", 3);
            close(person);
            Files.writeString(Path.of("shown.txt"), ((JTextArea) find("rescue")).getText());
            person.click(find("OptionPane.button"));
        }
    },

    USE_THE_BUTTONS {
        @Override
        void make(Person person) throws IOException {
            person.focus(find("commands"));
            person.press(KeyEvent.VK_ALT, KeyEvent.VK_0);
            person.answerFileDialog("broken.hfe");
            awaitText("message", "broken.hfe");
            Files.writeString(Path.of("shown.txt"), Person.text("message"));
            person.click(find("insert.0"));
            person.answerFileDialog("work.ssd");
            awaitText("disk.0", "work.ssd");
            person.click(find("protect.0"));
            awaitText("disk.0", "protected");
            person.click(find("snapshot"));
            person.answerFileDialog("state");
            await("the snapshot", () -> Files.exists(Path.of("state.tzs")));
            person.click(find("eject.0"));
            await("an empty drive", () -> Person.text("disk.0").isBlank());
            person.click(find("restore"));
            person.answerFileDialog("state.tzs");
            awaitText("disk.0", "work.ssd, protected");
            close(person);
        }
    },

    /** The deployed bundle has the drive model my-drive. */
    DEPLOY_CHOOSE_AND_BOOT {
        @Override
        void make(Person person) throws IOException {
            person.focus(find("drive.0"));
            person.type("teac-fd55f\n");
            awaitCommands("drive.0 swapped from 525-80ds to teac-fd55f", 1);
            Files.move(Path.of("drive.jar"), Path.of("deploy", "drive.jar"));
            awaitCommands(" started", 1);
            await("the new model", () -> Person.choices("drive.0").contains("my-drive"));
            person.choose("drive.0", "my-drive");
            person.focus(find("screen"));
            person.press(KeyEvent.VK_SHIFT, KeyEvent.VK_F12);
            awaitCommands("Read Sector", 2);
            person.press(KeyEvent.VK_ALT, KeyEvent.VK_C);
            person.answerFileDialog("by-hand");
            await("the scenario", () -> Files.exists(Path.of("by-hand.tz")));
            Files.write(Path.of("commands.txt"), commands());
            close(person);
        }
    },

    /** The scenario stops the drives' bundle, and then waits for longer than anybody would. */
    WATCH_THE_DRIVES_GO {
        @Override
        void make(Person person) {
            await("no drive to choose", () -> Person.choices("drive.0").equals(List.of("none")));
            close(person);
        }
    };

    private static final int FAILED = 99;

    abstract void make(Person person) throws IOException;

    private static void awaitCommands(String name, int count) {
        await(
                count + " of " + name,
                () -> commands().stream().filter(line -> line.contains(name)).count() >= count);
    }

    private static void pause(Person person) {
        person.press(KeyEvent.VK_ALT, KeyEvent.VK_U);
        find("the machine paused", each -> each instanceof JButton button && "Run".equals(button.getText()));
    }

    private static void close(Person person) {
        person.focus(find("commands"));
        person.press(KeyEvent.VK_ALT, KeyEvent.VK_Q);
    }

    /** Takes a visit's name, and then the launcher's arguments. */
    public static void main(String[] arguments) throws Exception {
        Person person = new Person();
        Thread visitor = new Thread(() -> {
            try {
                valueOf(arguments[0]).make(person);
            } catch (IOException | RuntimeException | AssertionError e) {
                System.err.println(e + "; the window says: " + Person.text("message") + "\n" + commands());
                Runtime.getRuntime().halt(FAILED);
            }
        });
        visitor.start();
        Class.forName("org.trackzero.launcher.Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) Arrays.copyOfRange(arguments, 1, arguments.length));
    }
}
