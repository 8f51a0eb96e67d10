package dev.catbell.listener.host;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The scopes that exist at present. */
public final class Scopes {
    /** The name of Tomcat's own scope. */
    public static final String TOMCAT = "Tomcat";
    /** The name of the scope of SAP Commerce's shared class loader. */
    public static final String PLATFORM = "platform";

    private final Scope tomcat;
    private final List<Scope> webapps = new CopyOnWriteArrayList<>();
    private volatile @Nullable Scope platform;

    public Scopes(ClassLoader tomcatLoader) {
        tomcat = new Scope(TOMCAT, tomcatLoader);
    }

    public Scope tomcat() {
        return tomcat;
    }

    public Optional<Scope> platform() {
        return Optional.ofNullable(platform);
    }

    /** The running webapps, by path. */
    public List<Scope> webapps() {
        List<Scope> sorted = new ArrayList<>(webapps);
        sorted.sort(Comparator.comparing(Scope::name));
        return sorted;
    }

    /** Every scope, a parent before its children. */
    public List<Scope> all() {
        List<Scope> all = new ArrayList<>(List.of(tomcat));
        platform().ifPresent(all::add);
        all.addAll(webapps());
        return all;
    }

    public void setPlatform(ClassLoader loader) {
        platform = new Scope(PLATFORM, loader);
    }

    public void add(Scope webapp) {
        webapps.add(webapp);
    }

    public void remove(Scope webapp) {
        webapps.remove(webapp);
    }
}
