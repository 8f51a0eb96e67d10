package dev.catbell.common.mbeans;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.common.secrets.Secrets;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.ObjectName;

/** The rules of {@link Secrets}, applied to the shapes in which MBeans hold secrets. */
public final class MBeanMasks {
    /** A line of {@code Properties.store}, of an environment, or a single argument. */
    private static final Pattern ASSIGNMENT = Pattern.compile("(?m)^(-D|--)?+([\\w.\\[\\]-]{1,200}+)=(.++)$");

    private static final Pattern ESCAPE = Pattern.compile("\\\\([:=#!])");

    private final KnownSecrets known;
    private final Predicate<String> hiddenProperty;

    /** {@code hiddenProperty} tells the config keys that the host hides, beyond those that are secret by their name. */
    public MBeanMasks(KnownSecrets known, Predicate<String> hiddenProperty) {
        this.known = known;
        this.hiddenProperty = hiddenProperty;
    }

    /** Whether the name of a parameter or of an item marks its value as a secret. A bare "key" only names something. */
    public static boolean isSecretName(String name) {
        return !name.equalsIgnoreCase("key") && Secrets.isSecretKey(name);
    }

    /** Whether an attribute's whole value is a secret. */
    public static boolean isSecretAttribute(ObjectName mbean, String attribute) {
        // Whoever knows Tomcat's shutdown command can stop the server.
        if (attribute.equals("shutdown") && "Server".equals(mbean.getKeyProperty("type"))) {
            return true;
        }
        // Tomcat's <Environment name="dbPassword" value="…"/> is an MBean of that name.
        return isSecretName(attribute)
                || (attribute.equalsIgnoreCase("value")
                        && mbean.getKeyPropertyList().values().stream().anyMatch(MBeanMasks::isSecretName));
    }

    /** Whether the value under a map's key is a secret. */
    boolean isSecretProperty(String key) {
        return Secrets.isSecretKey(key) || hiddenProperty.test(key);
    }

    /** A text that is no secret as a whole, with the secrets within it masked. */
    String inside(String key, String text) {
        // Known secrets come first, because a pattern masks only the first word of one that has spaces.
        String masked = Secrets.mask(Secrets.isSecretKey(key) ? "" : key, known.mask(text));
        return masked.indexOf('=') < 0
                ? masked
                : ASSIGNMENT.matcher(masked).replaceAll(line -> Matcher.quoteReplacement(assignment(line)));
    }

    /** An MBean's name as it may be shown. Some pools put their whole URL into it. */
    ObjectName name(ObjectName name) {
        String shown = name.toString();
        for (Map.Entry<String, String> property : name.getKeyPropertyList().entrySet()) {
            String written = property.getValue();
            String value = written.startsWith("\"") ? ObjectName.unquote(written) : written;
            String masked = property.getKey().toLowerCase(Locale.ROOT).contains("passw")
                    ? Secrets.MASK
                    : Secrets.maskInside(known.mask(value));
            if (!masked.equals(value)) {
                shown = shown.replace(
                        property.getKey() + "=" + written, property.getKey() + "=" + ObjectName.quote(masked));
            }
        }
        return shown.equals(name.toString()) ? name : MBeanFinder.parse(shown);
    }

    private String assignment(MatchResult line) {
        String key = line.group(2);
        String head = requireNonNullElse(line.group(1), "") + key + "=";
        if (isSecretProperty(key)) {
            return head + Secrets.MASK;
        }
        // VM.system_properties writes jdbc\:h2\:mem\:shop;PASSWORD\=x, in which no pattern would see a secret.
        String value = ESCAPE.matcher(line.group(3)).replaceAll("$1");
        String masked = Secrets.mask(key, known.mask(value));
        return masked.equals(value) ? line.group() : head + masked;
    }
}
