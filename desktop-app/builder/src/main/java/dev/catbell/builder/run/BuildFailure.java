package dev.catbell.builder.run;

import java.util.List;
import java.util.OptionalInt;

/**
 * The first thing that went wrong in a build.
 *
 * @param lane the lane's name
 * @param reason a sentence, such as "npm run build ended with exit code 2."
 * @param exitCode absent if no command ended: a time-out, or a missing program
 * @param lastLines the lane's last 30 lines, without colour
 */
public record BuildFailure(String lane, String reason, OptionalInt exitCode, List<String> lastLines) {}
