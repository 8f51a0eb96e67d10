package dev.catbell.listener.profile;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.startup.StartAdvice;
import dev.catbell.api.startup.WorkKind;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Servlets;
import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.Wrapper;
import org.apache.tomcat.Jar;
import org.apache.tomcat.JarScanType;
import org.apache.tomcat.JarScannerCallback;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.file.Matcher;
import org.apache.tomcat.util.scan.StandardJarScanFilter;

/** Finds the jars that Tomcat scanned at the start and found nothing in. */
final class JarScanAdvice {
    private static final String PROPERTY = "tomcat.util.scan.StandardJarScanFilter.jarsToSkip";
    /** Opening a jar costs about as much as reading this many of its classes. */
    private static final int CLASSES_PER_OPENING = 20;

    private static final Pattern CONTRIBUTION = Pattern.compile(
            "META-INF/(.*\\.tld|web-fragment\\.xml|resources/.+|tags/.+|(.*\\.)?faces-config\\.xml|services/.*ServletContainerInitializer)");

    /** The list is the whole server's, so a jar that any webapp needs is needed. */
    private final Set<String> needed = new HashSet<>();

    private final Map<String, Map<String, Integer>> costsByWebapp = new HashMap<>();

    private JarScanAdvice() {}

    /** The advice for these webapps, which must be all that the server has, and all running. */
    static Optional<StartAdvice> of(List<Scope> webapps, SampleTotals totals) {
        JarScanAdvice scan = new JarScanAdvice();
        webapps.forEach(webapp -> webapp.run(() -> scan.read(webapp)));
        Set<String> useless = new TreeSet<>();
        double saving = 0;
        for (Map.Entry<String, Map<String, Integer>> webapp : scan.costsByWebapp.entrySet()) {
            Map<String, Integer> costs = new HashMap<>(webapp.getValue());
            double all = costs.values().stream().mapToInt(Integer::intValue).sum();
            costs.keySet().removeIf(jar -> scan.needed.contains(jar) || !jar.matches("[\\w.+-]+"));
            useless.addAll(costs.keySet());
            saving += all == 0
                    ? 0
                    : totals.scanningMillisOf(webapp.getKey())
                            * costs.values().stream()
                                    .mapToInt(Integer::intValue)
                                    .sum()
                            / all;
        }
        if (useless.isEmpty()) {
            return Optional.empty();
        }
        String present = System.getProperty(PROPERTY, "").replaceAll("\\s+", "");
        return Optional.of(new StartAdvice(
                "Tomcat scans jars that have nothing to find",
                "Scanning took " + Durations.formatMillis(totals.millisOf(WorkKind.SCANNING)) + ". " + useless.size()
                        + " of the scanned jars have no TLD, web fragment, static resource, initializer, or class that one of those uses.",
                "Add this line at the end of conf/catalina.properties. It keeps the jars that are skipped already.",
                PROPERTY + "=" + (present.isEmpty() ? "" : present + ",") + String.join(",", useless),
                Math.round(saving)));
    }

    /** Tomcat's own scanner tells which jars it looks at, and the running webapp tells which classes it took from them. */
    private void read(Scope webapp) {
        Context context = webapp.context();
        Map<String, Integer> costs = costsByWebapp.computeIfAbsent(webapp.name(), first -> new HashMap<>());
        Set<String> used = usedClasses(context)
                .map(name -> name.replace('.', '/') + ".class")
                .collect(Collectors.toSet());
        for (JarScanType type : List.of(JarScanType.PLUGGABILITY, JarScanType.TLD)) {
            Reflect.call(
                    context.getJarScanner(),
                    "scan",
                    type,
                    Reflect.get(context, "getServletContext"),
                    new JarScannerCallback() {
                        @Override
                        public void scan(Jar jar, String webappPath, boolean isWebapp) {
                            String name = jar.getJarFileURL()
                                    .toString()
                                    .replaceFirst("!/$", "")
                                    .replaceFirst(".*/", "");
                            if (!costs.containsKey(name)) {
                                if (isAlwaysScanned(context, name)) {
                                    needed.add(name);
                                }
                                costs.put(name, read(jar, name, used) + CLASSES_PER_OPENING);
                            }
                        }

                        @Override
                        public void scan(File folder, String webappPath, boolean isWebapp) {}

                        @Override
                        public void scanWebInfClasses() {}
                    });
        }
        // A webapp with a list of its own does not read the server's.
        if (context.getJarScanner().getJarScanFilter() instanceof StandardJarScanFilter filter
                && !Objects.equals(filter.getPluggabilitySkip(), System.getProperty(PROPERTY))) {
            costs.clear();
        }
    }

    /** {@code jarsToScan} wins over {@code jarsToSkip}, so skipping such a jar saves nothing. */
    private static boolean isAlwaysScanned(Context context, String jar) {
        return context.getJarScanner().getJarScanFilter() instanceof StandardJarScanFilter filter
                && Stream.of(filter.getPluggabilityScan(), filter.getTldScan())
                        .filter(Objects::nonNull)
                        .anyMatch(patterns -> Matcher.matchName(Set.copyOf(ListenerSettings.split(patterns)), jar));
    }

    /** Notes whether a jar is needed, and gives the number of its classes. */
    private int read(Jar jar, String name, Set<String> usedClasses) {
        int classes = 0;
        for (jar.nextEntry(); jar.getEntryName() != null; jar.nextEntry()) {
            String entry = jar.getEntryName();
            classes += entry.endsWith(".class") ? 1 : 0;
            if (usedClasses.contains(entry)
                    || (entry.startsWith("META-INF/")
                            && CONTRIBUTION.matcher(entry).matches())) {
                needed.add(name);
            }
        }
        return classes;
    }

    /** The servlets, filters and listeners, any of which an annotation may have added, and what initializers were handed. */
    private static Stream<String> usedClasses(Context context) {
        Stream<String> handled = ((Map<?, ?>) requireNonNull(Reflect.field(context, "initializers")))
                .values().stream()
                        .flatMap(types -> Reflect.items(types).stream())
                        .map(type -> ((Class<?>) type).getName());
        return Stream.of(
                        handled,
                        Servlets.of(context).stream().map(Wrapper::getServletClass),
                        Stream.of(context.findFilterDefs()).map(FilterDef::getFilterClass),
                        Stream.of(context.findApplicationListeners()))
                .flatMap(names -> names)
                .filter(Objects::nonNull);
    }
}
