package dev.catbell.api.config;

import java.util.List;

/**
 * What decides which documents of its config files a Spring Boot application reads.
 *
 * @param scope its context path
 * @param profiles the active ones, or else the default ones
 * @param cloudPlatform such as {@code KUBERNETES}; empty for none
 */
public record BootEnvironment(String scope, List<String> profiles, String cloudPlatform) {}
