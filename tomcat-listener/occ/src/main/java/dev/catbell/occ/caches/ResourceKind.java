package dev.catbell.occ.caches;

import java.util.Locale;

/** The kinds of resource that have a Cache-Control policy, each set by {@code catbell.cache.control.<kind>}. */
public enum ResourceKind {
    /** A product's detail. */
    PRODUCT("max-age=300, stale-while-revalidate=30"),
    /** Lists and search results. */
    LIST("max-age=60"),
    CMS("max-age=600, stale-while-revalidate=60"),
    STOCK("max-age=30"),
    IMAGE("max-age=86400"),
    /** Files with a hash of their content in the name. */
    ASSET("max-age=31536000, immutable"),
    /** Carts and checkout. Never shareable, whatever the property says. */
    CART("no-store"),
    /** Everything else that belongs to one user. Never shareable, whatever the property says. */
    USER("no-store");

    private final String defaultPolicy;

    ResourceKind(String defaultPolicy) {
        this.defaultPolicy = defaultPolicy;
    }

    /** The property that sets this kind's policy. */
    public String property() {
        return "catbell.cache.control." + name().toLowerCase(Locale.ROOT);
    }

    /** The policy while the property is absent or bad. */
    public String defaultPolicy() {
        return defaultPolicy;
    }

    boolean isUserSpecific() {
        return this == CART || this == USER;
    }

    boolean isTheSameForEveryone() {
        return this == IMAGE || this == ASSET;
    }
}
