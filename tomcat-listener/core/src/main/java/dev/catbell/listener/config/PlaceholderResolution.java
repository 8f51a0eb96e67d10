package dev.catbell.listener.config;

import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** Fills in a text's placeholders with the webapp's own Spring, and notices whether a secret went into the result. */
record PlaceholderResolution(String value, boolean usedSecret) {
    private static final String HELPER = "org.springframework.util.PropertyPlaceholderHelper";

    /**
     * Resolves a text. A placeholder that nothing defines, or that refers to itself, stays as it is.
     *
     * @param isSecret whether a value under a key is a secret
     */
    static PlaceholderResolution of(
            Scope webapp,
            String text,
            Function<String, Optional<PropertyChain.Match>> lookUp,
            BiPredicate<String, String> isSecret) {
        if (!text.contains("${")) {
            return new PlaceholderResolution(text, false);
        }
        AtomicBoolean secret = new AtomicBoolean();
        Object resolver =
                Proxies.implement(webapp.find(HELPER + "$PlaceholderResolver").orElseThrow(), (method, arguments) -> {
                    // Spring also asks for "name:default" as a whole.
                    String name = arguments[0].toString();
                    Optional<PropertyChain.Match> match = lookUp.apply(name);
                    String[] parts = name.split(":", 2);
                    // For the whole, only the default can be judged; the name alone is asked for next.
                    String value = match.map(PropertyChain.Match::text).orElse(parts[parts.length - 1]);
                    boolean defaulted = match.isEmpty() && parts.length == 1 && text.contains("${" + name + ":");
                    if (isSecret.test(parts[0], defaulted ? defaultOf(text, name) : value)
                            || match.filter(found -> found.encrypted()
                                            || !Secrets.mask(name, found.text()).equals(found.text()))
                                    .isPresent()) {
                        secret.set(true);
                    }
                    return match.map(PropertyChain.Match::text).orElse(null);
                });
        try {
            String value = Reflect.get(helper(webapp), "replacePlaceholders", text, resolver)
                    .toString();
            return new PlaceholderResolution(value, secret.get());
        } catch (IllegalStateException circular) {
            return new PlaceholderResolution(text, secret.get());
        }
    }

    private static String defaultOf(String text, String name) {
        String rest = text.substring(text.indexOf("${" + name + ":") + name.length() + 3);
        return rest.substring(0, Math.max(0, rest.indexOf('}')));
    }

    /** Spring 6.2 added an escape character, and Spring 7 has no constructor without it. */
    private static Object helper(Scope webapp) {
        Class<?> helper = webapp.find(HELPER).orElseThrow();
        return webapp.find("org.springframework.util.PlaceholderParser").isPresent()
                ? Reflect.create(helper, "${", "}", ":", '\\', true)
                : Reflect.create(helper, "${", "}", ":", true);
    }
}
