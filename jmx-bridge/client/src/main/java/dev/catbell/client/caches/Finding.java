package dev.catbell.client.caches;

import java.util.List;

/**
 * Something about caching that wastes work or leaks data.
 *
 * @param subject the cache, property or path
 * @param evidence what was seen
 * @param fix what to do
 */
public record Finding(Rule rule, String subject, List<String> nodes, String evidence, String fix) {
    /** What was found, the gravest first. */
    public enum Rule {
        PRIVATE_REPLY_SHAREABLE("A shared cache may store a private reply"),
        VOLATILE_CACHED_LONG("Stock or prices are cached for long"),
        UNBOUNDED("A cache has no limit"),
        NEVER_HITS("A cache fills and never hits"),
        TOO_SMALL("A full cache evicts and misses"),
        NODES_DIFFER("Nodes differ"),
        UNREAD_PROPERTY("The platform does not read this property"),
        NO_VALIDATOR("A cacheable reply has no validator"),
        ASSET_NOT_IMMUTABLE("A hashed asset is not immutable");

        private final String title;

        Rule(String title) {
            this.title = title;
        }

        /** A headline. */
        public String title() {
            return title;
        }
    }
}
