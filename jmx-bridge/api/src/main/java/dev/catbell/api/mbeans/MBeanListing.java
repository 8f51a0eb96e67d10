package dev.catbell.api.mbeans;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The names of a node's MBeans.
 *
 * @param total how many there are; more than there are names if the listing was cut
 * @param domains the domains, or patterns of domains, that the listing is limited to; empty if it is not limited
 */
public record MBeanListing(List<String> names, int total, List<String> domains) {
    /** Whether a domain is among these, in which {@code *} stands for any text. None at all stands for every domain. */
    public static boolean includes(List<String> domains, String domain) {
        return domains.isEmpty()
                || domains.stream()
                        .anyMatch(pattern -> pattern.contains("*")
                                ? domain.matches(Pattern.quote(pattern).replace("*", "\\E.*\\Q"))
                                : pattern.equals(domain));
    }
}
