package dev.catbell.client.mbeans.internal;

import dev.catbell.client.nodes.NaturalOrder;
import dev.catbell.client.table.TextFilter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.ObjectName;

/**
 * One row of the tree of MBeans: a domain, a type within it, or an MBean.
 *
 * @param id an MBean's name, or a pattern that stands for a folder
 * @param ancestors the ids of the folders above it, outermost first
 * @param count how many MBeans a folder holds
 * @param differs whether some node lacks it, or something in it
 * @param searchText for {@link TextFilter#matches}: the names of all that it holds
 */
public record MBeanBranch(
        String id,
        List<String> ancestors,
        String label,
        Optional<ListedMBean> mbean,
        int count,
        boolean differs,
        String searchText) {
    private static final Pattern PROPERTY = Pattern.compile("([^,=]++)=(\"(?:[^\"\\\\]|\\\\.)*+\"|[^,]*+)");

    /** The tree's rows from top to bottom. */
    public static List<MBeanBranch> treeOf(List<ListedMBean> mbeans) {
        List<MBeanBranch> rows = new ArrayList<>();
        groups(mbeans, MBeanBranch::domainOf).forEach((domain, inDomain) -> {
            String domainId = domain + ":*";
            rows.add(folder(domainId, List.of(), domain, inDomain));
            groups(inDomain, mbean -> typeOf(mbean).orElse("")).forEach((type, ofType) -> {
                if (type.isEmpty() || (ofType.size() == 1 && rest(ofType.get(0)).isEmpty())) {
                    ofType.forEach(mbean -> rows.add(leaf(mbean, List.of(domainId))));
                } else {
                    String typeId = domain + ":type=" + type + ",*";
                    rows.add(folder(typeId, List.of(domainId), type, ofType));
                    ofType.forEach(mbean -> rows.add(leaf(mbean, List.of(domainId, typeId))));
                }
            });
        });
        return rows;
    }

    private static MBeanBranch folder(String id, List<String> ancestors, String label, List<ListedMBean> inside) {
        return new MBeanBranch(
                id,
                ancestors,
                label,
                Optional.empty(),
                inside.size(),
                inside.stream().anyMatch(ListedMBean::differs),
                TextFilter.searchText(inside.stream().map(ListedMBean::name)));
    }

    private static MBeanBranch leaf(ListedMBean mbean, List<String> ancestors) {
        List<String> rest = rest(mbean);
        String label = rest.isEmpty() ? typeOf(mbean).orElse(mbean.name()) : String.join("  ", rest);
        return new MBeanBranch(
                mbean.name(),
                ancestors,
                label,
                Optional.of(mbean),
                0,
                mbean.differs(),
                TextFilter.searchText(Stream.of(mbean.name())));
    }

    /** The values of its other keys, in the order in which they are written. Tomcat fills two with "none". */
    private static List<String> rest(ListedMBean mbean) {
        Map<String, String> properties = properties(mbean);
        properties.remove(properties.containsKey("type") ? "type" : "j2eeType");
        properties.remove("J2EEApplication", "none");
        properties.remove("J2EEServer", "none");
        return List.copyOf(properties.values());
    }

    private static Optional<String> typeOf(ListedMBean mbean) {
        Map<String, String> properties = properties(mbean);
        return Optional.ofNullable(properties.getOrDefault("type", properties.get("j2eeType")));
    }

    private static String domainOf(ListedMBean mbean) {
        return mbean.name().substring(0, mbean.name().indexOf(':'));
    }

    private static Map<String, String> properties(ListedMBean mbean) {
        Map<String, String> properties = new LinkedHashMap<>();
        PROPERTY.matcher(mbean.name().substring(mbean.name().indexOf(':') + 1))
                .results()
                .forEach(property -> properties.put(
                        property.group(1),
                        property.group(2).startsWith("\"")
                                ? ObjectName.unquote(property.group(2))
                                : property.group(2)));
        return properties;
    }

    private static Map<String, List<ListedMBean>> groups(List<ListedMBean> mbeans, Function<ListedMBean, String> key) {
        return mbeans.stream()
                .collect(Collectors.groupingBy(key, () -> new TreeMap<>(NaturalOrder.NAMES), Collectors.toList()));
    }
}
