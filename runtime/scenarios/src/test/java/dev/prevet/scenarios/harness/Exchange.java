package dev.prevet.scenarios.harness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A request, and the answer that the application really gives.
 *
 * @param sameSession whether it carries the cookies of the request before it
 * @param shown texts that the answer has
 * @param withheld texts that it lacks, which means that the caller is kept out whatever the status is
 */
public record Exchange(
        String method,
        String path,
        Caller caller,
        boolean sameSession,
        Map<String, String> headers,
        String body,
        int status,
        List<String> shown,
        List<String> withheld) {
    private static final Pattern LINE =
            Pattern.compile("(\\w+) (\\S+)((?:; .*)?) -> (\\d{3})(?: (with|without) (.+))?");

    static Exchange parse(String line, boolean sameSession) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            throw new IllegalArgumentException("This is no request with an answer: " + line);
        }
        Caller caller = new Caller.Anonymous();
        Map<String, String> headers = new LinkedHashMap<>();
        String body = "";
        for (String option : parts.group(3).split("; ", -1)) {
            String[] words = option.split(" ", 2);
            switch (words[0]) {
                case "" -> {}
                case "as" -> caller = new Caller.User(words[1]);
                case "token" -> caller = Caller.Bearer.parse(words[1]);
                case "json" -> {
                    body = words[1];
                    headers.put("Content-Type", "application/json");
                }
                case "header" -> {
                    String[] header = words[1].split(": ", 2);
                    headers.put(header[0], header[1]);
                }
                default -> throw new IllegalArgumentException("Unknown option '" + option + "' in: " + line);
            }
        }
        List<String> shown = new ArrayList<>();
        List<String> withheld = new ArrayList<>();
        if (parts.group(5) != null) {
            (parts.group(5).equals("with") ? shown : withheld).add(parts.group(6));
        }
        return new Exchange(
                parts.group(1),
                parts.group(2),
                caller,
                sameSession,
                headers,
                body,
                Integer.parseInt(parts.group(4)),
                shown,
                withheld);
    }

    /** A page for denials may show what it should not, whatever its status is. */
    boolean getsIn() {
        return (status / 100 == 2 || !shown.isEmpty()) && withheld.isEmpty();
    }

    /** The same on both sides of a change. */
    String request() {
        return "%s %s %s %s as %s".formatted(method, path, headers, body, caller);
    }
}
