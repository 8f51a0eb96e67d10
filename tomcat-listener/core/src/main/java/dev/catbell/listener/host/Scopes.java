package dev.catbell.listener.host;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleState;
import org.jspecify.annotations.Nullable;

/** The scopes that exist at present. */
public final class Scopes {
    /** The name of Tomcat's own scope. */
    public static final String TOMCAT = "Tomcat";
    /** The name of the scope of SAP Commerce's shared class loader. */
    public static final String PLATFORM = "platform";

    /** The name of Tomcat's scope where Spring Boot embeds it, since the application's libraries are there too. */
    public static final String APPLICATION = "application";

    private final Scope tomcat;
    private final Supplier<List<String>> ownJars;
    private final List<Scope> webapps = new CopyOnWriteArrayList<>();
    private final Set<Context> starting = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Scope platform;

    public Scopes(ClassLoader tomcatLoader) {
        this(TOMCAT, tomcatLoader, List::of);
    }

    public Scopes(String outermostName, ClassLoader tomcatLoader, Supplier<List<String>> ownJars) {
        this.ownJars = ownJars;
        tomcat = new Scope(outermostName, tomcatLoader);
    }

    public Scope tomcat() {
        return tomcat;
    }

    /** The names of the jars that the user has declared to be the application's own. */
    public List<String> ownJars() {
        return ownJars.get();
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

    /** The scope of a running webapp. It is cheap enough for each request. */
    public @Nullable Scope of(@Nullable Context context) {
        for (Scope webapp : webapps) {
            if (webapp.context().equals(context)) {
                return webapp;
            }
        }
        return null;
    }

    /** The paths of the webapps whose start is under way. They have no scope yet. */
    public List<String> starting() {
        return starting.stream()
                .filter(context -> context.getState() != LifecycleState.FAILED)
                .map(context -> Scope.nameOf(context.getPath()))
                .toList();
    }

    public void setStarting(Context context, boolean underWay) {
        if (underWay) {
            starting.add(context);
        } else {
            starting.remove(context);
        }
    }
}
