package dev.prevet.audit.internal.holes;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The common words of routes and methods. They are hints, which only ever stand beside evidence from the structure. */
enum Words {
    READ(
            "get|list|read|view|query|search|find|select|show|page|count|export|download|preview|check|validate|estimate|filter|quote|lookup|calculate|compute|convert|translate|details?|info"),
    /** As the action of a permission. An export often has one of its own. */
    MAY_READ("get|list|read|view|query|search|find|select|show|viewer|reader|readonly"),
    CHANGE("update|edit|modify|change|reset|set|rename|move|approve|cancel|enable|disable"),
    CREATE("add|create|insert|save|new|write|import|upload|submit|send|run|manage|admin"),
    DELETE("delete|del|remove|purge|drop|destroy|erase|clear|clean|discard"),
    /** What a stranger has to be able to do. */
    FOR_STRANGERS(
            "log(in|on|out)|sign(in|up|out)?|regist(er|ration)s?|auth|authenticate|authentication|oauth2?|sso|tokens?|sessions?|captcha|forgot|recover(y)?|password|activate|verify|confirm"
                    + "|(web)?hooks?|callbacks?|notify|contact|feedback|(un)?subscribe|newsletter|public|anon|anonymous|guest|track|csp"),
    /** What any user may do for themselves. */
    FOR_USERS(
            "log(in|out)|sign(in|up|out)?|register|captcha|(web)?hooks?|callbacks?|notify|feedback|upload|my|me|mine|own|self|profile"),
    /** What no stranger should be able to give. */
    RIGHTS("roles?|permissions?|authorit(y|ies)|privileges?|grants?|admins?"),

    /** What a caller attaches to a record of somebody else's. */
    MARKS("(un)?(bookmark|favou?rite|like|star|follow|watch|vote)s?"),

    /** What a form or a page needs, whoever looks at it. */
    CHOICES(
            "options?|optionselect|choices|kinds|types?|categories|dropdown|lookups?|suggest\\w*|autocomplete|tree\\w*|dicts?|dictionar(y|ies)|enums?|menus?"
                    + "|(time)?zones?|time|reference|countries|currencies|languages|locales|status(es)?|version|health|ping|template|meta(data)?|schema");

    private static final Pattern BETWEEN = Pattern.compile("[^\\p{Alnum}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private final Pattern words;

    Words(String words) {
        this.words = Pattern.compile(words);
    }

    /** In lower case. */
    static List<String> of(String text) {
        return BETWEEN.splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    static String singular(String word) {
        return word.replaceFirst("ies$", "y").replaceFirst("(?<=[^s])s$", "");
    }

    boolean has(String word) {
        return words.matcher(word).matches();
    }

    boolean anyIn(Collection<String> some) {
        return some.stream().anyMatch(this::has);
    }
}
