package dev.prevet.parity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;

/** Reads from a failed lock's message the requests that are said to get in now. */
final class Witnesses {
    private static final Pattern HEADING = Pattern.compile("  (?:Each of these \\d+|(.+)) (?:is wider|admits others)");
    private static final Pattern CALLER =
            Pattern.compile("(?m)^    now gets in: an? (anonymous|logged-in|remember-me) caller(?: with (.*))?$");
    private static final Pattern ROUTE = Pattern.compile("(\\w+) (/\\S*)");
    private static final String ITEM = "    - ";

    /** The caller is null if it is anonymous. */
    record Witness(String method, String path, Authentication caller) {}

    private Witnesses() {}

    static List<Witness> in(String message) {
        return Arrays.stream(message.split("\n\n", -1))
                .filter(paragraph -> paragraph.contains("now gets in"))
                .flatMap(Witnesses::ofParagraph)
                .toList();
    }

    /** Fails on a form that it does not know, which would otherwise go unchecked. */
    private static Stream<Witness> ofParagraph(String paragraph) {
        Matcher heading = HEADING.matcher(paragraph.lines().findFirst().orElseThrow());
        Matcher caller = CALLER.matcher(paragraph);
        assertThat(heading.matches() && caller.find())
                .as("can be read:%n%s", paragraph)
                .isTrue();
        List<String> titles = heading.group(1) != null
                ? List.of(heading.group(1))
                : paragraph
                        .lines()
                        .filter(line -> line.startsWith(ITEM))
                        .map(line -> line.substring(ITEM.length()))
                        .toList();
        assertThat(titles).as("the entry points of%n%s", paragraph).isNotEmpty();
        return titles.stream()
                .map(ROUTE::matcher)
                .filter(Matcher::matches)
                .map(route -> new Witness(
                        route.group(1),
                        route.group(2).replace("**", "p/q/r/s").replaceAll("\\*|\\{\\w+}", "7"),
                        callerOf(caller.group(1), caller.group(2))));
    }

    private static Authentication callerOf(String login, String authorities) {
        String[] held =
                authorities == null || authorities.startsWith("no ") ? new String[0] : authorities.split(", ", -1);
        return switch (login) {
            case "anonymous" -> null;
            case "logged-in" -> WebApp.user(held);
            default -> new RememberMeAuthenticationToken("key", "user", AuthorityUtils.createAuthorityList(held));
        };
    }
}
