package dev.prevet.audit.internal.code;

import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.util.ConcurrentReferenceHashMap;

/** A pattern for the {@link Op.Call#title() titles} of calls. An application makes the same few calls many times, so it keeps its answers. */
public final class CallNames {
    private final Pattern pattern;
    private final Map<String, Boolean> answers = new ConcurrentReferenceHashMap<>();

    private CallNames(Pattern pattern) {
        this.pattern = pattern;
    }

    public static CallNames of(String regex) {
        return new CallNames(Pattern.compile(regex));
    }

    public boolean has(String title) {
        Boolean known = answers.get(title);
        if (known == null) {
            known = pattern.matcher(title).matches();
            answers.put(title, known);
        }
        return known;
    }

    public boolean has(Op.Call call) {
        return has(call.title());
    }
}
