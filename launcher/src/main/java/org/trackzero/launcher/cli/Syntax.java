package org.trackzero.launcher.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * The options and parameters of one command. Each {@code add} method returns a supplier of the parsed value. It uses picocli's
 * builders, because reading annotations generates proxy classes, which takes a fifth of a short command's time.
 */
public final class Syntax {
    private final String name;
    private final CommandSpec spec = CommandSpec.create();

    public Syntax(String name, String description) {
        this.name = name;
        getUsage().description(description);
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Prints this help and exits.")
                .build());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Prints the version and exits.")
                .build());
    }

    String getName() {
        return name;
    }

    public UsageMessageSpec getUsage() {
        return spec.usageMessage();
    }

    /** Call it after the last {@code add}. {@code command} is a {@code Callable}, unless it only has subcommands. */
    public CommandLine createCommandLine(Object command) {
        return new CommandLine(
                CommandSpec.wrapWithoutInspection(command).name(name).addMixin("syntax", spec));
    }

    public Supplier<Boolean> addFlag(String option, String description) {
        return add(OptionSpec.builder(option).description(description).initialValue(false));
    }

    public <T> Supplier<Optional<T>> addOption(String option, String label, Class<T> type, String description) {
        OptionSpec built = createOption(option, label, description).type(type).build();
        spec.addOption(built);
        return () -> Optional.ofNullable(built.getValue());
    }

    /** The help shows {@code defaultValue} after the description. */
    public <T> Supplier<T> addOption(String option, String label, Class<T> type, T defaultValue, String description) {
        return add(createOption(option, label, description + " Default: " + defaultValue + ".")
                .type(type)
                .initialValue(defaultValue));
    }

    public <T> Supplier<T> addRequiredOption(String option, String label, Class<T> type, String description) {
        return add(createOption(option, label, description).type(type).required(true));
    }

    public Supplier<List<String>> addRepeatableOption(String option, String label, String description) {
        return add(createRepeatableOption(option, label, description));
    }

    /** For the caller to adjust, and pass to {@link #add}. */
    public static OptionSpec.Builder createRepeatableOption(String option, String label, String description) {
        return createOption(option, label, description + " May be repeated.")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .initialValue(List.of());
    }

    private static OptionSpec.Builder createOption(String option, String label, String description) {
        return OptionSpec.builder(option)
                .paramLabel(label)
                .description(description)
                .arity("1");
    }

    /** {@code option} must be required, or have an initial value, of type {@code T}. */
    public <T> Supplier<T> add(OptionSpec.Builder option) {
        OptionSpec built = option.build();
        spec.addOption(built);
        return () -> Objects.requireNonNull(built.getValue());
    }

    /** Parameters are expected in the order in which they are added. */
    public <T> Supplier<T> addParameter(String label, Class<T> type, String description) {
        return addPositional(
                createParameter(label, "", description).type(type).arity("1").required(true))::getValue;
    }

    public <T> Supplier<Optional<T>> addOptionalParameter(String label, Class<T> type, String description) {
        PositionalParamSpec built =
                addPositional(createParameter(label, "", description).type(type).arity("0..1"));
        return () -> Optional.ofNullable(built.getValue());
    }

    /** Takes all the remaining parameters, of which there must be at least one. */
    public <T> Supplier<List<T>> addParameterList(String label, Class<T> type, String description) {
        return addPositional(createParameter(label, "..*", description)
                .type(List.class)
                .auxiliaryTypes(type)
                .arity("1..*")
                .required(true))::getValue;
    }

    private PositionalParamSpec.Builder createParameter(String label, String indexSuffix, String description) {
        return PositionalParamSpec.builder()
                .index(spec.positionalParameters().size() + indexSuffix)
                .paramLabel(label)
                .description(description);
    }

    private PositionalParamSpec addPositional(PositionalParamSpec.Builder parameter) {
        PositionalParamSpec built = parameter.build();
        spec.addPositional(built);
        return built;
    }
}
