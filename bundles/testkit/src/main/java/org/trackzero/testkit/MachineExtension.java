package org.trackzero.testkit;

import java.util.Objects;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;
import org.trackzero.scenario.ScenarioException;

/**
 * The JUnit extension of {@link WithMachine}. It creates nothing until a test or its set-up method has such a
 * parameter. A test that requires a capability that its machine lacks is reported as skipped, with the reason. JUnit
 * calls it on the test's thread.
 */
final class MachineExtension implements ParameterResolver, TestExecutionExceptionHandler {
    private static final ExtensionContext.Namespace NAMESPACE =
            ExtensionContext.Namespace.create(MachineExtension.class);

    @WithMachine
    private interface Unannotated {}

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        Class<?> type = parameter.getParameter().getType();
        return type == TestMachine.class || type == TestBench.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        WithMachine requested = nearest(context);
        // A store also returns the values of its parents, whose machine must not be reused by a test.
        ExtensionContext.Store store = context.getStore(NAMESPACE.append(context.getUniqueId()));
        TestBench bench = store.getOrComputeIfAbsent(
                TestBench.class, _ -> requested.felix() ? TestBench.inFelix() : TestBench.plain(), TestBench.class);
        return parameter.getParameter().getType() == TestBench.class
                ? bench
                : store.getOrComputeIfAbsent(TestMachine.class, _ -> bench.start(requested.value(), requested.set()));
    }

    private static WithMachine nearest(ExtensionContext context) {
        return AnnotationSupport.findAnnotation(context.getElement(), WithMachine.class)
                .or(() -> context.getParent().map(MachineExtension::nearest))
                .orElseGet(() -> Objects.requireNonNull(Unannotated.class.getAnnotation(WithMachine.class)));
    }

    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        throw thrown instanceof ScenarioException stopped ? forJUnit(stopped) : thrown;
    }

    static RuntimeException forJUnit(ScenarioException stopped) {
        return stopped.kind() == ScenarioException.Kind.SKIPPED
                ? new TestAbortedException(stopped.reason(), stopped)
                : stopped;
    }
}
