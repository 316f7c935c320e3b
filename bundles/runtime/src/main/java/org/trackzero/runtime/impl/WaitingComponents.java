package org.trackzero.runtime.impl;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.osgi.service.component.runtime.dto.UnsatisfiedReferenceDTO;
import org.trackzero.api.part.ModelProvider;

/**
 * Explains why components that would publish models have not started. Declarative Services itself does not report that.
 */
record WaitingComponents(ServiceComponentRuntime components) {
    List<String> reasons() {
        return components.getComponentDescriptionDTOs().stream()
                .filter(component -> List.of(component.serviceInterfaces).contains(ModelProvider.class.getName()))
                .flatMap(component -> reasons(component)
                        .map(reason -> "Component " + component.name + " of bundle " + component.bundle.symbolicName
                                + " " + reason))
                .sorted()
                .toList();
    }

    private Stream<String> reasons(ComponentDescriptionDTO component) {
        List<ComponentConfigurationDTO> states = List.copyOf(components.getComponentConfigurationDTOs(component));
        if (states.isEmpty() && component.configurationPolicy.equals("require")) {
            return Stream.of("waits for the configuration " + String.join(" and ", component.configurationPid));
        }
        return states.stream().flatMap(state -> switch (state.state) {
            case ComponentConfigurationDTO.UNSATISFIED_REFERENCE ->
                Arrays.stream(state.unsatisfiedReferences)
                        .map(reference -> describeUnsatisfiedReference(component, reference));
            case ComponentConfigurationDTO.FAILED_ACTIVATION ->
                Stream.of(
                        "failed to start: " + state.failure.lines().findFirst().orElse(""));
            default -> Stream.empty();
        });
    }

    private static String describeUnsatisfiedReference(
            ComponentDescriptionDTO component, UnsatisfiedReferenceDTO reference) {
        String type = Arrays.stream(component.references)
                .filter(declared -> declared.name.equals(reference.name))
                .map(declared -> declared.interfaceName)
                .findFirst()
                .orElse("service");
        return "has an unsatisfied reference '" + reference.name + "' to " + type
                + (reference.target == null ? "" : " " + reference.target);
    }
}
