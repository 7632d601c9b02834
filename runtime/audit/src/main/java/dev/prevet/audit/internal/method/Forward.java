package dev.prevet.audit.internal.method;

/**
 * A second dispatch that a handler asks for.
 *
 * @param dispatch FORWARD, INCLUDE or ASYNC
 * @param path empty text for one that the code works out
 */
public record Forward(String dispatch, String path) implements Comparable<Forward> {
    public static Forward to(String path) {
        return new Forward("FORWARD", path);
    }

    public String title() {
        return switch (dispatch) {
            case "INCLUDE" -> "an include";
            case "ASYNC" -> "an asynchronous dispatch";
            default -> "a forward";
        };
    }

    @Override
    public int compareTo(Forward other) {
        return (dispatch + path).compareTo(other.dispatch + other.path);
    }
}
