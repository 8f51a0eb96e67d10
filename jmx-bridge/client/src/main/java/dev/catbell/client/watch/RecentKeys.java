package dev.catbell.client.watch;

import java.util.LinkedHashSet;
import java.util.Set;

/** A set that forgets its oldest members, for an app that stays open for weeks. */
final class RecentKeys<T> {
    private static final int CAPACITY = 2000;

    private final Set<T> members = new LinkedHashSet<>();

    synchronized boolean add(T member) {
        boolean added = members.add(member);
        if (members.size() > CAPACITY) {
            members.remove(members.iterator().next());
        }
        return added;
    }

    synchronized boolean contains(T member) {
        return members.contains(member);
    }
}
