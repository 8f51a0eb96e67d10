package dev.catbell.api.mbeans;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import org.jspecify.annotations.Nullable;

/** What an MBean says about itself. Attributes and operations are ordered by name. */
public record MBeanDescription(
        String className, String description, List<MBeanAttribute> attributes, List<MBeanOperation> operations) {
    /** What the JDK and Tomcat write where the author has written nothing. */
    private static final Pattern STOCK_TEXT = Pattern.compile(
            "(Attribute|Operation) exposed for (remote )?management|Information on the management interface of the MBean"
                    + "|Introspected (attribute|operation|parameter) .*|Managed attribute.*");

    /** The same facts as in JMX's own form. */
    public static MBeanDescription of(MBeanInfo info) {
        return new MBeanDescription(
                info.getClassName(),
                meaningful(info.getDescription(), info.getClassName()),
                Stream.of(info.getAttributes())
                        .map(attribute -> new MBeanAttribute(
                                attribute.getName(),
                                String.valueOf(attribute.getType()),
                                meaningful(attribute.getDescription(), attribute.getName()),
                                attribute.isWritable()))
                        .sorted(Comparator.comparing(MBeanAttribute::name, String.CASE_INSENSITIVE_ORDER))
                        .toList(),
                Stream.of(info.getOperations())
                        .map(MBeanDescription::operation)
                        .sorted(Comparator.comparing(MBeanOperation::name, String.CASE_INSENSITIVE_ORDER)
                                .thenComparing(
                                        operation -> operation.parameters().size()))
                        .toList());
    }

    private static MBeanOperation operation(MBeanOperationInfo operation) {
        return new MBeanOperation(
                operation.getName(),
                requireNonNullElse(operation.getReturnType(), "void"),
                meaningful(operation.getDescription(), operation.getName()),
                Stream.of(operation.getSignature())
                        .map(parameter -> new MBeanParameter(
                                requireNonNullElse(parameter.getName(), ""),
                                String.valueOf(parameter.getType()),
                                meaningful(parameter.getDescription(), parameter.getName())))
                        .toList());
    }

    private static String meaningful(@Nullable String description, @Nullable String name) {
        return description == null
                        || description.equalsIgnoreCase(name)
                        || STOCK_TEXT.matcher(description).matches()
                ? ""
                : description.strip().replaceAll("\\s+", " ");
    }
}
