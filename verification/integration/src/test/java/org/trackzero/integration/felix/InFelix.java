package org.trackzero.integration.felix;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.systemPackages;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.ops4j.pax.exam.ExamSystem;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.TestAddress;
import org.ops4j.pax.exam.TestContainer;
import org.ops4j.pax.exam.TestContainerException;
import org.ops4j.pax.exam.TestProbeBuilder;
import org.ops4j.pax.exam.spi.PaxExamRuntime;
import org.osgi.framework.BundleContext;
import org.trackzero.integration.Built;
import org.trackzero.testkit.PaxExamOptions;

/**
 * Runs each test method inside a fresh Felix that Pax Exam provisions with the built jars, and with no launcher. The
 * class and the method are public, and the method takes the probe's {@link BundleContext}.
 */
public class InFelix implements InvocationInterceptor, ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == BundleContext.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return null;
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> test, ExtensionContext context)
            throws Throwable {
        invocation.skip();
        ExamSystem system = PaxExamRuntime.createTestSystem(options());
        TestProbeBuilder probe = system.createProbe();
        TestAddress address =
                probe.addTest(test.getTargetClass(), test.getExecutable().getName());
        TestContainer container = PaxExamRuntime.createContainer(system);
        container.start();
        try {
            container.installProbe(probe.build().getStream());
            container.call(address);
        } catch (TestContainerException e) {
            throw e.getCause() instanceof InvocationTargetException call ? call.getCause() : e;
        } finally {
            container.stop();
        }
    }

    /** The same, with the bundles that the testkit finds on the class path. */
    public static final class ByTestkit extends InFelix {
        @Override
        List<Option> bundles() {
            return List.of(PaxExamOptions.trackzero());
        }
    }

    private Option[] options() {
        List<Option> options = new ArrayList<>(List.of(
                systemProperty("org.ops4j.pax.logging.DefaultServiceLog.level").value("ERROR"),
                frameworkProperty("gosh.args").value("--nointeractive --noshutdown"),
                systemPackages("org.assertj.core.api", "org.assertj.core.api.iterable")));
        options.addAll(bundles());
        return options.toArray(Option[]::new);
    }

    List<Option> bundles() {
        return Built.jars("lib", "bundles", "bundles/console").stream()
                .filter(jar ->
                        !jar.getFileName().toString().matches(".*(launcher|picocli|jline|framework|\\.log)\\.jar"))
                .<Option>map(jar -> bundle(jar.toUri().toString()))
                .toList();
    }
}
