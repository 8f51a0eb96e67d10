package dev.catbell.occ.converters;

/** Copies one aspect of a source, such as a product's price, to a target. */
@FunctionalInterface
public interface Populator<S, T> {
    void populate(S source, T target);
}
