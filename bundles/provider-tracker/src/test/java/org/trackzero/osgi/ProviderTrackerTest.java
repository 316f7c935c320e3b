package org.trackzero.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProviderTrackerTest {
    private final List<String> warnings = new ArrayList<>();

    @Test
    void readsTheGracePeriodInMilliseconds() {
        assertThat(ProviderTracker.parseGrace(" 250 ", warnings::add)).isEqualTo(Duration.ofMillis(250));
        assertThat(ProviderTracker.parseGrace(null, warnings::add)).isEqualTo(Duration.ofSeconds(2));
        assertThat(warnings).isEmpty();
    }

    @Test
    void reportsAnInvalidGracePeriodAndUsesTheDefault() {
        assertThat(ProviderTracker.parseGrace("2s", warnings::add)).isEqualTo(Duration.ofSeconds(2));
        assertThat(warnings).singleElement().asString().contains("org.trackzero.grace", "'2s'");
    }
}
