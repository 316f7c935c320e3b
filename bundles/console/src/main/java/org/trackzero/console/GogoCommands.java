package org.trackzero.console;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.runtime.Machines;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Language;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.View;
import org.trackzero.subsystem.text.Names;

/** The Gogo commands of scope {@code trackzero}: a few for choosing and driving machines, and one for each of the language. */
@Component(
        immediate = true,
        service = GogoCommands.class,
        property = {
            "osgi.command.scope=" + GogoCommands.SCOPE,
            "osgi.command.function=machines",
            "osgi.command.function=use",
            "osgi.command.function=wiring",
            "osgi.command.function=chip",
            "osgi.command.function=drives",
            "osgi.command.function=go",
            "osgi.command.function=pause",
            "osgi.command.function=tz",
            "osgi.command.function=play"
        })
public final class GogoCommands {
    static final String SCOPE = "trackzero";
    /** The session variable that names the machine. */
    static final String CHOICE = "trackzero.machine";

    private final Players players;
    private final ServiceRegistration<ScenarioCommands> registration;

    @Activate
    public GogoCommands(BundleContext context, @Reference Players players) {
        this.players = players;
        // Gogo has loops of its own, and gives a command one line at a time.
        String[] names = Language.forms().keySet().stream()
                .filter(name -> !name.equals("repeat") && !name.equals("end"))
                .toArray(String[]::new);
        registration = context.registerService(
                ScenarioCommands.class,
                new ScenarioCommands(),
                FrameworkUtil.asDictionary(
                        Map.of(CommandProcessor.COMMAND_SCOPE, SCOPE, CommandProcessor.COMMAND_FUNCTION, names)));
    }

    @Deactivate
    void deactivate() {
        registration.unregister();
    }

    @Descriptor("lists the machines with their keys, or the reason why one is not wired")
    public void machines() {
        for (ManagedMachine managed : players.machines()) {
            try {
                System.out.println(
                        PlainText.of(managed.name() + ": " + managed.machine().spec()));
            } catch (BadInputException e) {
                System.out.println(PlainText.of(managed.name() + ": not wired: " + e.getMessage()));
            }
        }
    }

    @Descriptor("selects the machine for this session's commands")
    public void use(CommandSession session, @Descriptor("a name from 'machines'") String name) {
        session.put(CHOICE, named(name).name());
    }

    @Descriptor("shows the connected parts with their addresses and lines")
    public void wiring(CommandSession session) {
        players.describe(chosen(session), View.WIRING).forEach(System.out::println);
    }

    @Descriptor("shows the chip's state, registers and pins, and the board's latch")
    public void chip(CommandSession session) {
        players.describe(chosen(session), View.CHIP).forEach(System.out::println);
    }

    @Descriptor("shows each drive's head, sensors and disk")
    public void drives(CommandSession session) {
        players.describe(chosen(session), View.DRIVES).forEach(System.out::println);
    }

    @Descriptor("runs the machine in real time while the console accepts commands")
    public void go(CommandSession session) {
        go(session, "1");
    }

    @Descriptor("runs the machine at a multiple of real time")
    public void go(CommandSession session, @Descriptor("a multiple of real time from 0.01 up, or max") String speed) {
        players.go(chosen(session), Speeds.parse(speed));
    }

    @Descriptor("pauses emulated time between commands")
    public void pause(CommandSession session) {
        chosen(session).machine().throttle().pause();
    }

    @Descriptor("runs scenario lines verbatim; put each in single quotes")
    public void tz(CommandSession session, String... lines) {
        perform(session, Scenario.parse(List.of(lines), "", directory(session)));
    }

    @Descriptor("runs a scenario file")
    public void play(CommandSession session, String file) {
        perform(session, Scenario.read(directory(session).resolve(file)));
    }

    /** Gogo redirects the output of its own thread only, and a host may run the machine on another. */
    private void perform(CommandSession session, Scenario scenario) {
        Queue<String> printed = new ConcurrentLinkedQueue<>();
        try {
            players.play(chosen(session), scenario, printed::add);
        } finally {
            printed.forEach(System.out::println);
        }
    }

    private static Path directory(CommandSession session) {
        return Objects.requireNonNullElse(session.currentDir(), Path.of(""));
    }

    private ManagedMachine chosen(CommandSession session) {
        if (session.get(CHOICE) instanceof String name) {
            return named(name);
        }
        List<ManagedMachine> all = players.machines();
        if (all.size() != 1) {
            throw new BadInputException(
                    all.isEmpty()
                            ? "there is no machine; create a factory configuration of " + Machines.FACTORY_PID
                            : "there are several machines; select one with 'use': " + String.join(", ", names()));
        }
        return all.get(0);
    }

    private ManagedMachine named(String name) {
        return players.machines().stream()
                .filter(machine -> machine.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(Names.unknown("machine", name, names())));
    }

    private List<String> names() {
        return players.machines().stream().map(ManagedMachine::name).sorted().toList();
    }

    /** Gogo gives every command of a service to its {@code _main}, with the command's name first. */
    public final class ScenarioCommands {
        private static final Pattern NEEDS_QUOTES = Pattern.compile("[^\"]*[\\s#][^\"]*");

        public void _main(CommandSession session, String... words) {
            tz(
                    session,
                    Stream.of(words)
                            .map(word -> NEEDS_QUOTES.matcher(word).matches() ? '"' + word + '"' : word)
                            .collect(Collectors.joining(" ")));
        }
    }
}
