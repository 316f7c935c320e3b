package org.trackzero.contracts;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;

/** The contract must fail a host that breaks it. The testkit's tests do the same for drives, adapters and formats. */
class HostContractTest {
    /** A host that keeps time, and does nothing else. */
    private record Clock(String name) implements HostModel {
        @Override
        public String description() {
            return "Only a clock";
        }

        @Override
        public List<AddressRange> ranges() {
            return List.of(new AddressRange(0, 7));
        }

        @Override
        public Set<String> inputLines() {
            return Set.of();
        }

        @Override
        public Set<String> outputLines() {
            return Set.of();
        }

        @Override
        public Host create(Backplane backplane, Firmware firmware) {
            long[] now = {0};
            return (Host) Proxy.newProxyInstance(
                    Host.class.getClassLoader(), new Class<?>[] {Host.class}, (host, method, arguments) -> {
                        if (method.getName().equals("runUntil")) {
                            now[0] = Math.max(now[0], (long) arguments[0]);
                        }
                        return method.getName().equals("now") ? now[0] : null;
                    });
        }
    }

    private static HostContract contract(String name) {
        return new HostContract() {
            @Override
            protected HostModel model() {
                return new Clock(name);
            }
        };
    }

    @Test
    void aHostThatNeglectsItsBackplaneFails() {
        HostContract contract = contract("clock");
        assertThatCode(contract::startsAtZeroAndNeverGoesBack).doesNotThrowAnyException();
        assertThatThrownBy(contract::runsTheBackplaneAtEachDeadline).hasMessageContaining("the events");
        assertThatThrownBy(contract::itsResetButtonResetsTheBackplane).hasMessageContaining("was reset");
    }

    @Test
    void aNameThatCannotBeTypedFails() {
        assertThatThrownBy(contract("My Clock")::hasANameThatCanBeTypedAndALineOfDescription)
                .hasMessageContaining("invalid model name 'My Clock', expected lower-case letters");
    }
}
