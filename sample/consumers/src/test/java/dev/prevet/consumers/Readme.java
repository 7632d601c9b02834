package dev.prevet.consumers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The README's snippets, exactly as it gives them. */
final class Readme {
    private Readme() {}

    /** The first match of the pattern. */
    static String part(String pattern) throws IOException {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../../README.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }

    /** The code blocks of one language on a page of the manual. */
    static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)\n```")
                .matcher(Files.readString(Path.of("../../docs", page + ".md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    static String dependency() throws IOException {
        return part("<dependency>.*?</dependency>");
    }

    static String auditDependency() throws IOException {
        return part("<dependency>\\s*<groupId>dev.prevet</groupId>\\s*<artifactId>prevet-audit.*?</dependency>");
    }

    static String auditTest() throws IOException {
        return "package shop; import dev.prevet.audit.AccessAudit; import java.nio.file.Path; import org.junit.jupiter.api.Test;"
                + " import org.springframework.beans.factory.annotation.Autowired; import org.springframework.context.ApplicationContext;"
                + " import org.springframework.boot.test.context.SpringBootTest;\n" + part("@SpringBootTest\n.*?\n}");
    }

    static String plugin() throws IOException {
        return part("<plugin>.*?</plugin>");
    }

    /** The Kotlin plugin as the set-up page gives it. */
    static String kotlinPlugin() throws IOException {
        String page = Files.readString(Path.of("../../docs/setup.md"));
        return page.substring(
                page.indexOf("<plugin>", page.indexOf("## Kotlin")),
                page.lastIndexOf("</plugin>") + "</plugin>".length());
    }

    /** The example service, with its mistake. */
    static String service() throws IOException {
        return "package shop; import org.springframework.security.access.prepost.PreAuthorize; import org.springframework.stereotype.Service;\n"
                + part("@Service\n.*?\n}");
    }
}
