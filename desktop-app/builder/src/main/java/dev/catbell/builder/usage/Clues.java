package dev.catbell.builder.usage;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.builder.files.FileNames;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.common.files.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Signs, in any text of a front end, that its build depends on more than its files. */
public final class Clues {
    /** The variables that Vite, Next, Create React App, Vue, Nuxt, SvelteKit, Angular and their like hand to sources. */
    public static final List<String> PREFIXES = List.of(
            "VITE_",
            "NEXT_PUBLIC_",
            "REACT_APP_",
            "VUE_APP_",
            "NUXT_",
            "NITRO_",
            "PUBLIC_",
            "NG_APP_",
            "NG_BUILD_",
            "GATSBY_",
            "STORYBOOK_",
            "EXPO_PUBLIC_",
            "BROWSERSLIST",
            "BABEL_ENV",
            "BUILD_PATH",
            "NODE_PATH",
            "SASS_PATH",
            "INLINE_RUNTIME_CHUNK",
            "IMAGE_INLINE_SIZE_LIMIT",
            "GENERATE_SOURCEMAP");

    private static final Pattern ONE_VARIABLE =
            Pattern.compile("(?<![\\w$.])(?:[\\w.]*\\.)?env(?:\\??\\.|\\[\\s*['\"`])([A-Za-z_]\\w*)");
    private static final Pattern SOME_VARIABLES = Pattern.compile(
            "\\{([\\w\\s,:='\"./-]{1,2000})}\\s*(?:=\\s*(?:process|import\\.meta)\\.env\\b|from\\s*['\"]\\$env/)"
                    + "|EnvironmentPlugin\\(([^)]{1,2000})\\)");
    private static final Pattern IN_PAGE = Pattern.compile("%([A-Z][A-Z0-9]*_\\w+)%");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
    private static final Pattern GIT = Pattern.compile("\\bgit\\b[\\s'\",\\[]+(?:-[\\w-]+(?:\\s+\\S+)?\\s+)?"
            + "(?:rev-parse|rev-list|describe|log|show|branch|status|symbolic-ref|name-rev|tag|diff|show-ref|for-each-ref|shortlog)\\b"
            + "|\\.git/(?:HEAD|refs)|\\b(?:simple-git|isomorphic-git)\\b"
            + "|\\bgit-(?:rev|describe|repo-info|last-commit|commit|info|branch|hash)");

    private static final Pattern COMPUTED_VARIABLE = Pattern.compile(
            "(?:(?:keys|entries|values)\\(|\\bin\\s+)process\\.env\\b(?!\\??[.\\[])|process\\.env\\[\\s*(?!['\"`]\\w+['\"`]\\s*])");
    private static final Pattern UPPER_CASE = Pattern.compile("(?<=['\"`^(|])[A-Z][A-Z0-9_]++(?![\\w.])");
    private static final Pattern USUAL_OUTPUT = Pattern.compile(
            "\\b(?:dist|\\.next|\\.output)\\b"
                    + "|['\"`/](?:build|out)['\"`/]|\\b(?:build|out)/"
                    + "|\\b(?:vite|ng|webpack|react-scripts|craco|vue-cli-service|next|nux[ti]|parcel|astro|ember|tsup|rsbuild|grunt|gulp)\\s");

    private Clues() {}

    /**
     * The starts of the variables' names, for a script that goes through the environment or computes a name. If it
     * spells none, the empty start stands for all variables.
     */
    static List<String> prefixesIn(String text) {
        if (text.contains("stringify(process.env)")) {
            return List.of("");
        }
        if (!text.contains("process.env") || !COMPUTED_VARIABLE.matcher(text).find()) {
            return List.of();
        }
        List<String> spelt =
                UPPER_CASE.matcher(text).results().map(MatchResult::group).toList();
        return spelt.isEmpty() ? List.of("") : spelt;
    }

    /** Whether a script names one of the usual output folders, or a tool whose outputs Catbell can find. */
    static boolean showsUsualOutput(String text) {
        return USUAL_OUTPUT.matcher(text + " ").find();
    }

    /** The variables that some JavaScript or a page reads by name. */
    public static Set<String> variablesIn(String text) {
        Set<String> names = new TreeSet<>();
        // The patterns are slow, and most files need none of them.
        if (text.contains("env.") || text.contains("env[") || text.contains("env?")) {
            ONE_VARIABLE.matcher(text).results().forEach(found -> names.add(found.group(1)));
        }
        if (text.contains(".env") || text.contains("$env/") || text.contains("EnvironmentPlugin")) {
            SOME_VARIABLES
                    .matcher(text)
                    .results()
                    .flatMap(found -> NAME.matcher(requireNonNullElse(found.group(1), found.group(2)))
                            .results())
                    .forEach(name -> names.add(name.group()));
        }
        if (text.contains("%")) {
            IN_PAGE.matcher(text).results().forEach(found -> names.add(found.group(1)));
        }
        return names;
    }

    /** Whether a script asks Git about the commit. */
    public static boolean asksGit(String text) {
        return text.contains("git") && GIT.matcher(text).find();
    }

    /** The path that a text names, cut before any wildcard or placeholder; nothing if it is no path. */
    public static Optional<Path> path(Path base, String written) {
        String text = written.replace('\\', '/').replaceFirst("(?<=\\w)\\?\\w.*", "");
        String fixed = text.replaceFirst("(?s)[^/]*(?:[*{]|\\$[({A-Za-z]|\\[(?:name|hash|contenthash)).*", "");
        return FileNames.resolve(base, fixed);
    }

    /** The files that an import of a path may mean, which need not give an ending or Sass's underscore. */
    public static List<Glob> filesAt(Path path) {
        Path parent = path.getParent();
        if (parent == null || Files.isRegularFile(path)) {
            return List.of(Glob.of(path));
        }
        return List.of(
                Glob.of(path),
                Glob.parse(parent, "{,_}" + Folders.name(path).replaceFirst("\\.[cm]?jsx?$", "") + ".*"));
    }
}
