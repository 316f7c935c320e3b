package org.trackzero.scenario.vectors;

import java.util.List;
import java.util.Optional;

/** A line of a scenario, or a whole loop, with its translation. */
record Statement(List<String> lines, List<VectorStep> steps) {
    /** Returns the first step, if it is of {@code type}. */
    <T extends VectorStep> Optional<T> findLeadingStep(Class<T> type) {
        return steps.stream().findFirst().filter(type::isInstance).map(type::cast);
    }

    static List<VectorStep> joinSteps(List<Statement> statements) {
        return statements.stream()
                .flatMap(statement -> statement.steps().stream())
                .toList();
    }
}
