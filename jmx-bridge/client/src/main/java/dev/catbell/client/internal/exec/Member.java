package dev.catbell.client.internal.exec;

import dev.catbell.client.connect.ExecAddress;
import java.util.List;
import java.util.Optional;

/**
 * One server that an address stands for.
 *
 * @param instance tells it from an earlier one at the same address; or empty
 * @param groups those that it gets when it is attached
 * @param containers of a pod, those that may hold its server. The first is taken at once if {@code hasDefault}.
 * @param obstacle why nothing can run in it now; or empty
 */
record Member(
        ExecAddress address,
        String instance,
        List<String> groups,
        List<String> containers,
        boolean hasDefault,
        String obstacle) {
    static Member at(ExecAddress address) {
        return new Member(address, "", List.of(), List.of(), false, "");
    }

    /** The process that its address names, if any. */
    Optional<Long> pid() {
        return (address.isMachine() ? Optional.of(address.name()) : address.option(ExecAddress.PID)).map(Long::valueOf);
    }

    String label() {
        return address.presumedName().orElseGet(address::toString);
    }
}
