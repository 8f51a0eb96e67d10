package dev.catbell.client.mbeans.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanListing;
import dev.catbell.api.mbeans.MBeanOperation;
import dev.catbell.api.mbeans.MBeanParameter;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.client.table.NodeTable;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class MBeanListingsTest {
    @Test
    void aNodeThatCouldNotReadAGroupIsNotSaidToLackItsParts() {
        Map<String, List<MBeanValue>> byNode = new LinkedHashMap<>();
        byNode.put(
                "a",
                List.of(
                        value(MBeanValue.Kind.GROUP, "2 items", "Ids"),
                        value(MBeanValue.Kind.NUMBER, "1", "Ids", "[10]"),
                        value(MBeanValue.Kind.NUMBER, "2", "Ids", "[9]")));
        byNode.put("b", List.of(value(MBeanValue.Kind.PROBLEM, "It threw.", "Ids")));
        byNode.put(
                "c",
                List.of(
                        value(MBeanValue.Kind.GROUP, "1 item", "Ids"),
                        value(MBeanValue.Kind.NUMBER, "2", "Ids", "[9]")));

        NodeTable<MBeanValue> table = AttributeTable.join(byNode);

        assertThat(table.rows()).extracting(row -> row.first().label()).containsExactly("Ids", "Ids[9]", "Ids[10]");
        assertThat(table.rows().get(2).cells())
                .extracting(cell -> cell == null ? "absent" : AttributeTable.shown(cell))
                .containsExactly("1", "(Not read.)", "absent");
    }

    @Test
    void aFoldedGroupShowsThatItsPartsDiffer() {
        MBeanValue group = value(MBeanValue.Kind.GROUP, "1 item", "Usage");

        NodeTable<MBeanValue> table = AttributeTable.join(Map.of(
                "a", List.of(group, value(MBeanValue.Kind.NUMBER, "1", "Usage", ".used")),
                "b", List.of(group, value(MBeanValue.Kind.NUMBER, "2", "Usage", ".used"))));

        assertThat(table.rows()).hasSize(2).allMatch(NodeTable.Row::differs);
    }

    @Test
    void theTreeGoesByDomainAndTypeAndReadsQuotedValues() {
        List<String> names = List.of(
                "Catalina:type=Server",
                "Catalina:type=Pool,name=\"a,b=\\\"c\\\"\"",
                "Catalina:j2eeType=Servlet,name=jsp,J2EEApplication=none",
                "shop:name=Till");

        assertThat(MBeanBranch.treeOf(ListedMBean.join(Map.of("a", new MBeanListing(names, names.size(), List.of())))))
                .extracting(row -> "-".repeat(row.ancestors().size()) + row.label())
                .containsExactly("Catalina", "-Pool", "--a,b=\"c\"", "-Server", "-Servlet", "--jsp", "shop", "-Till");
    }

    @Test
    void overloadsAreChosenByTheirArgumentsOrByASignature() throws JMException {
        MBeanDescription threads = MBeanDescription.of(ManagementFactory.getPlatformMBeanServer()
                .getMBeanInfo(new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME)));

        assertThat(chosen(threads, "getThreadInfo", "1")).isEqualTo("getThreadInfo(long)");
        assertThat(chosen(threads, "getthreadinfo", "1,2", "5")).isEqualTo("getThreadInfo(long[],int)");
        assertThat(chosen(threads, "getThreadInfo(long[] ids, int depth)", "1", "5"))
                .isEqualTo("getThreadInfo(long[],int)");
        assertThatThrownBy(() -> chosen(threads, "getThreadInfos")).hasMessageContaining("Did you mean getThreadInfo?");
        assertThatThrownBy(() -> chosen(threads, "dumpAllThreads", "true"))
                .hasMessageContaining("dumpAllThreads(boolean, boolean)");
        assertThatThrownBy(() -> chosen(threads, "getThreadInfo", "main")).hasMessageContaining("whole number");

        MBeanDescription twins = new MBeanDescription(
                "",
                "",
                List.of(),
                Stream.of("int", "java.lang.String")
                        .map(type ->
                                new MBeanOperation("evict", "void", "", List.of(new MBeanParameter("id", type, ""))))
                        .toList());
        assertThatThrownBy(() -> chosen(twins, "evict", "1")).hasMessageContaining("evict(int), evict(String)");
    }

    private static String chosen(MBeanDescription mbean, String operation, String... arguments) {
        return Signatures.of(Signatures.choose(mbean, operation, List.of(arguments)));
    }

    private static MBeanValue value(MBeanValue.Kind kind, String text, String... path) {
        return new MBeanValue("a:type=B", List.of(path), kind, text, "", false);
    }
}
