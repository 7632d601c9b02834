package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.model.Lock;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a lock, cut into its entries. It allows for what editors and people do to a file.
 *
 * @param entries each with its fields on one line
 */
record LockText(int format, List<Entry> entries) {
    static final Set<String> FIELDS =
            Set.of("for", "part-of", "alias-of", "way", "starts", "accepts", "returns", "guard", "through", "calls");
    static final String RESTORE = "Restore the file from version control.";

    private static final Pattern HEADER = Pattern.compile("# ?Prevet access lock, format (\\d{1,9})\\b.*");
    private static final Pattern CONFLICT = Pattern.compile("(<{7}|>{7}|\\|{7})( .*)?|={7}");
    private static final Pattern ROUTE = Pattern.compile("(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|ANY) /");
    private static final Pattern OWN_LINE = Pattern.compile("(way|guard) .*[ \t](through |nothing|\\p{XDigit}{16})");

    /** The writer escapes all but the plain space, so any other comes from an editor. */
    private static final Pattern OTHER_SPACE = Pattern.compile("[\\p{Zs}&&[^ ]]");

    /** An entry, which may stand on several lines. */
    record Entry(int line, StringBuilder text) {}

    static LockText read(Path path) throws Unusable {
        try {
            if (Files.size(path) > Limits.MEGABYTES * 1_000_000L) {
                throw new Unusable(
                        "is larger than " + Limits.MEGABYTES + " MB, the most that a lock may have", RESTORE);
            }
            return of(OTHER_SPACE
                    .matcher(Files.readString(path).replaceFirst("^\\x{FEFF}", ""))
                    .replaceAll(" ")
                    .lines()
                    .iterator());
        } catch (NoSuchFileException absent) {
            throw new Unusable("is missing", Unusable.Remedy.WRITE);
        } catch (CharacterCodingException otherEncoding) {
            throw new Unusable("is not UTF-8", "Save it as UTF-8.");
        } catch (IOException unreadable) {
            throw new Unusable(
                    "cannot be read: " + unreadable.getMessage(), "Check the path, and the file's permissions.");
        }
    }

    /** Whatever stands above the header is a notice, such as a licence. */
    private static LockText of(Iterator<String> lines) throws Unusable {
        List<Entry> entries = new ArrayList<>();
        int format = 0;
        boolean blank = true;
        for (int number = 1; lines.hasNext(); number++) {
            String written = lines.next();
            String line = written.strip();
            if (line.isEmpty()) {
                continue;
            }
            blank = false;
            if (CONFLICT.matcher(line).matches()) {
                throw new Unusable(
                        "has a merge conflict at line " + number,
                        "Take out the markers, and keep either side. The check then names what the other side changed.");
            }
            if (format == 0) {
                format = formatIn(line, number);
            } else if (!line.startsWith("#")) {
                add(line, number, format > 1 && !written.startsWith(line), entries);
            }
        }
        if (format == 0) {
            throw blank ? new Unusable("is empty", Unusable.Remedy.WRITE) : withoutHeader("");
        }
        return new LockText(format, entries);
    }

    /** Zero for any other line than the header. */
    private static int formatIn(String line, int number) throws Unusable {
        Matcher header = HEADER.matcher(line);
        if (ROUTE.matcher(line).lookingAt()) {
            throw withoutHeader(" above line " + number);
        }
        int format = header.matches() ? Integer.parseInt(header.group(1)) : 0;
        if (header.matches() && (format < 1 || format > Lock.FORMAT)) {
            throw new Unusable(
                    "has format " + format + ", and this release reads formats up to " + Lock.FORMAT
                            + "; it needs a newer Prevet",
                    Unusable.Remedy.NONE);
        }
        return format;
    }

    private static Unusable withoutHeader(String where) {
        return new Unusable(
                "lacks the line that gives its format" + where,
                "Put back the line that starts with '# Prevet access lock, format', above the first entry.");
    }

    private static void add(String line, int number, boolean indented, List<Entry> entries) throws Unusable {
        String word = line.split(" ", 2)[0];
        StringBuilder last = indented && !entries.isEmpty() ? entries.get(entries.size() - 1).text : null;
        if (last != null && word.matches("(?i)and|or")) {
            last.append(' ').append(line);
        } else if (last != null
                && FIELDS.contains(word)
                && !(OWN_LINE.matcher(line).lookingAt() && !line.contains("("))) {
            last.append(LockWriter.SEPARATOR).append(line);
        } else if (entries.size() < Limits.ENTRIES) {
            entries.add(new Entry(number, new StringBuilder(line)));
        } else {
            throw new Unusable(
                    String.format(
                            Locale.ROOT, "has more than %,d entries, the most that a lock may have", Limits.ENTRIES),
                    RESTORE);
        }
    }
}
