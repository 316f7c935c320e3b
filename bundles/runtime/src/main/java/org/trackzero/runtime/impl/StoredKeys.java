package org.trackzero.runtime.impl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.trackzero.runtime.Machines;

/**
 * One machine's configuration. It stores the last properties, to distinguish an external change from the notification
 * of its own update.
 *
 * <p>File Install would write an update into the user's file, so a configuration that came from one is never updated.
 * Its run-time changes are kept here instead, each until the file changes that key.
 */
final class StoredKeys {
    private final BundleContext context;
    private final ConfigurationAdmin admin;
    private final String pid;
    private Map<String, Object> known;

    /** By key; empty for a key that has been unset. */
    private final Map<String, Optional<Object>> overrides = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    StoredKeys(BundleContext context, ConfigurationAdmin admin, String pid, Map<String, Object> properties) {
        this.context = context;
        this.admin = admin;
        this.pid = pid;
        known = ConfigurationKeys.getUserKeys(properties);
    }

    boolean exists() {
        return findConfiguration().isPresent();
    }

    /**
     * After an update, passes the properties to {@code consumer} if the keys were changed externally, and returns
     * whether it did.
     */
    synchronized boolean applyExternalChange(Map<String, Object> delivered, Consumer<Map<String, Object>> consumer) {
        // Of two updates in quick succession, Felix SCR may deliver the first one's properties and drop the second.
        Map<String, Object> newest =
                findConfiguration().flatMap(this::getProcessedProperties).orElse(delivered);
        Map<String, Object> before = known;
        known = ConfigurationKeys.getUserKeys(newest);
        if (!known.equals(before)) {
            overrides.keySet().removeIf(key -> !Objects.equals(before.get(key), known.get(key)));
            consumer.accept(applyOverrides(newest));
        }
        return !known.equals(before);
    }

    /**
     * Edits the properties, and passes the result to {@code consumer}. If an external change is still pending, the two
     * are delivered together as an external change instead.
     */
    synchronized void change(Consumer<Map<String, Object>> edit, Consumer<Map<String, Object>> consumer) {
        Configuration configuration = findConfiguration().orElse(null);
        if (configuration == null) {
            return;
        }
        boolean upToDate = getProcessedProperties(configuration)
                .map(ConfigurationKeys::getUserKeys)
                .equals(Optional.of(known));
        Map<String, Object> stored = FrameworkUtil.asMap(configuration.getProperties());
        Map<String, Object> before = applyOverrides(stored);
        Map<String, Object> properties = applyOverrides(stored);
        edit.accept(properties);
        if (stored.containsKey(ConfigurationKeys.SOURCE_FILE)) {
            Stream.concat(before.keySet().stream(), properties.keySet().stream())
                    .filter(key -> !Objects.equals(before.get(key), properties.get(key)))
                    .forEach(key -> overrides.put(key, Optional.ofNullable(properties.get(key))));
            if (upToDate) {
                consumer.accept(properties);
            }
            return;
        }
        try {
            configuration.update(FrameworkUtil.asDictionary(properties));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot store the machine's configuration", e);
        }
        if (upToDate) {
            known = ConfigurationKeys.getUserKeys(properties);
            consumer.accept(properties);
        }
    }

    private Map<String, Object> applyOverrides(Map<String, Object> properties) {
        Map<String, Object> effective = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        effective.putAll(properties);
        overrides.forEach((key, value) -> effective.compute(key, (_, _) -> value.orElse(null)));
        return effective;
    }

    /** File Install would delete the user's file with it. */
    void deleteUnlessFromFile() {
        Configuration configuration = findConfiguration().orElse(null);
        try {
            if (configuration != null && configuration.getProperties().get(ConfigurationKeys.SOURCE_FILE) == null) {
                configuration.delete();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot delete the machine's configuration", e);
        }
    }

    /** The properties as a component would get them, after any plug-ins. */
    private Optional<Map<String, Object>> getProcessedProperties(Configuration configuration) {
        try {
            ServiceReference<Machines> receiver = context.getServiceReference(Machines.class);
            return Optional.ofNullable(receiver)
                    .map(configuration::getProcessedProperties)
                    .map(FrameworkUtil::asMap);
        } catch (IllegalStateException deletedMeanwhile) {
            return Optional.empty();
        }
    }

    private Optional<Configuration> findConfiguration() {
        try {
            Configuration[] found = admin.listConfigurations(
                    "(" + Constants.SERVICE_PID + "=" + pid.replaceAll("[\\\\*()]", "\\\\$0") + ")");
            return found == null ? Optional.empty() : Optional.of(found[0]);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the machine's configuration", e);
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        } catch (IllegalStateException adminHasStopped) {
            return Optional.empty();
        }
    }
}
