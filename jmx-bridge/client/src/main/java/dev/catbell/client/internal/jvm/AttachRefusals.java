package dev.catbell.client.internal.jvm;

import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Why a JVM cannot be attached to, with the remedy. */
public final class AttachRefusals {
    public static final int OLDEST_JAVA = 17;
    public static final String INSTEAD = " or use 'catbell install' or -javaagent, and restart it.";
    public static final String IN_CONTAINER =
            "It runs in a container. Attach by that one's address, such as docker://NAME.";

    public static final String NOT_ATTACHED_BUT_INSTALLED =
            "Its listener was not attached, but started with the server. Run 'catbell uninstall', or remove the"
                    + " -javaagent option or the bean, and restart it.";

    private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(?:1\\.)?(\\d{1,4})");

    private AttachRefusals() {}

    public static String noTomcat(Optional<String> otherServer) {
        return otherServer
                .map(server ->
                        "It runs on " + server + ", which Catbell does not serve: the listener works only in Tomcat."
                                + " A Spring Boot application gets one with spring-boot-starter-tomcat.")
                .orElse(
                        "It runs no Tomcat, and Catbell serves no other server. If its Tomcat is still starting, try again in a moment.");
    }

    public static String tooOld(String java) {
        return "It runs on " + java + ", and the listener needs Java " + OLDEST_JAVA
                + " or later. Restart it on a newer Java.";
    }

    public static String switchedOff(String option) {
        return "It was started with " + option + ". Remove that option," + INSTEAD;
    }

    public static String suspended(long pid) {
        return "It is suspended. Let it go on with 'kill -CONT " + pid + "', or in its debugger.";
    }

    /** For the reason that the agent gave. */
    public static String agentFailed(String reason) {
        return reason.contains("UnsupportedClassVersionError")
                ? tooOld("an older Java")
                : "The listener could not start in it. " + Secrets.maskInside(reason);
    }

    /** The last mention of a flag counts. */
    public static Optional<String> ofOptions(List<String> options) {
        return Stream.of(
                        List.of("-XX:+DisableAttachMechanism", "-XX:-DisableAttachMechanism"),
                        List.of("-XX:-EnableDynamicAgentLoading", "-XX:+EnableDynamicAgentLoading"))
                .filter(offAndOn -> options.lastIndexOf(offAndOn.get(0)) > options.lastIndexOf(offAndOn.get(1)))
                .map(offAndOn -> switchedOff(offAndOn.get(0)))
                .findFirst();
    }

    /** The feature release in the text of a Java's {@code release} file. */
    public static Optional<Integer> release(String text) {
        Matcher version = VERSION.matcher(text);
        return version.find() ? Optional.of(Integer.valueOf(version.group(1))) : Optional.empty();
    }

    public static Optional<String> ofRelease(Optional<Integer> release) {
        return release.filter(number -> number < OLDEST_JAVA).map(number -> tooOld("Java " + number));
    }

    /** Refuses a name or a group that the listener would read as two. */
    public static void checkNames(String name, List<String> groups) {
        if (Stream.concat(Stream.of(name), groups.stream())
                .anyMatch(word -> word.contains(",") || word.chars().anyMatch(Character::isISOControl))) {
            throw new CatbellException("A node's name or group must be plain text, without a comma.");
        }
    }
}
