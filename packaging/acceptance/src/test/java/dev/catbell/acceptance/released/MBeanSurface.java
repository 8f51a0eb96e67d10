package dev.catbell.acceptance.released;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import javax.management.JMX;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanFeatureInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.StandardMBean;
import javax.management.openmbean.ArrayType;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.TabularType;

/** What a JMX client sees of some MXBean interfaces: attributes, operations, and the open types that they carry. */
final class MBeanSurface {
    private final Set<String> facts = new HashSet<>();

    private MBeanSurface() {}

    static Set<String> of(Collection<Class<?>> classes) {
        MBeanSurface surface = new MBeanSurface();
        for (Class<?> type : classes) {
            if (ClassSurface.isPromised(type) && type.isInterface() && JMX.isMXBeanInterface(type)) {
                surface.describe(type.getSimpleName(), infoOf(type));
            }
            // An old app cannot read a record that holds a constant which it does not know.
            if (type.isEnum() && type.getName().startsWith("dev.catbell.api.")) {
                surface.facts.add("enum " + type.getName() + " "
                        + Arrays.stream(type.getEnumConstants())
                                .map(constant -> ((Enum<?>) constant).name())
                                .sorted()
                                .toList());
            }
        }
        return surface.facts;
    }

    private static <T> MBeanInfo infoOf(Class<T> mxbean) {
        Object unused = Proxy.newProxyInstance(
                mxbean.getClassLoader(), new Class<?>[] {mxbean}, (proxy, method, arguments) -> null);
        return new StandardMBean(mxbean.cast(unused), mxbean, true).getMBeanInfo();
    }

    private void describe(String bean, MBeanInfo info) {
        for (MBeanAttributeInfo attribute : info.getAttributes()) {
            String fact = bean + " attribute " + attribute.getName() + " " + typeOf(attribute);
            if (attribute.isReadable()) {
                facts.add(fact);
            }
            if (attribute.isWritable()) {
                facts.add(fact + " is writable");
            }
        }
        for (MBeanOperationInfo operation : info.getOperations()) {
            String parameters =
                    Arrays.stream(operation.getSignature()).map(this::typeOf).collect(Collectors.joining(", "));
            facts.add(bean + " operation " + operation.getName() + "(" + parameters + ") " + typeOf(operation));
        }
    }

    private String typeOf(MBeanFeatureInfo feature) {
        return nameOf((OpenType<?>) feature.getDescriptor().getFieldValue(JMX.OPEN_TYPE_FIELD));
    }

    private String nameOf(OpenType<?> type) {
        if (type instanceof ArrayType<?> array) {
            return nameOf(array.getElementOpenType()) + "[]".repeat(array.getDimension());
        }
        if (type instanceof TabularType table) {
            return "table of " + nameOf(table.getRowType());
        }
        if (type instanceof CompositeType composite) {
            facts.add("type " + type.getTypeName() + " "
                    + composite.keySet().stream()
                            .map(item -> item + ": " + nameOf(composite.getType(item)))
                            .collect(Collectors.joining(", ", "{", "}")));
        }
        return type.getTypeName().replace("java.lang.", "");
    }
}
