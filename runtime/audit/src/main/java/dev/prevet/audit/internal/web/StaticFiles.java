package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Regions;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.spring.Readers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.web.context.support.ServletContextResource;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.util.UriUtils;

/** The lines for static files. Each folder that is served has one, and a part has one only if a file lies in it. */
final class StaticFiles {
    private static final Path WEB_APP = Path.of("src", "main", "webapp");

    private static final String WEB_JARS = "META-INF/resources/webjars/";

    private static final Pattern PLAIN = Pattern.compile(
            "org\\.(springframework\\..*\\.(Path|Caching|Encoded|(Lite)?WebJars)|springdoc\\..*)ResourceResolver");

    private final Readers readers;
    private final UrlRules urls;
    private final Lines lines;

    StaticFiles(Readers readers, UrlRules urls, Lines lines) {
        this.readers = readers;
        this.urls = urls;
        this.lines = lines;
    }

    List<Answer> of(Route route) {
        ResourceHttpRequestHandler handler = (ResourceHttpRequestHandler) route.handler();
        List<Answer> answers = new ArrayList<>();
        // Any other resolver may serve a file for any path, as one for versions does.
        List<String> resolvers = handler.getResourceResolvers().stream()
                .filter(resolver ->
                        !PLAIN.matcher(resolver.getClass().getName()).matches())
                .map(resolver -> readers.deciders().of(Decider.Kind.HANDLER, resolver))
                .toList();
        List<String> transformers = handler.getResourceTransformers().stream()
                .filter(readers.prints().classes()::owns)
                .map(transformer -> readers.deciders().of(Decider.Kind.HANDLER, transformer))
                .toList();
        for (Resource location : handler.getLocations()) {
            List<String> files = filesIn(location);
            if (files == null || !files.isEmpty()) {
                boolean published = files != null
                        && location instanceof ClassPathResource root
                        && files.stream().allMatch(file -> (root.getPath() + file).startsWith(WEB_JARS));
                String name = (published ? HttpRoute.WEB_JARS : "files") + " "
                        + (location instanceof ClassPathResource folder
                                ? "classpath:/" + folder.getPath()
                                : nameOf(location.getDescription()));
                Route served = Route.served(
                        route.shape(),
                        Stream.of(List.of(name), resolvers, transformers)
                                .flatMap(List::stream)
                                .collect(Collectors.joining(" by ")),
                        new Served(null, "", false),
                        route.mapping());
                answers.addAll(linesOf(served, resolvers.isEmpty() ? files : null));
            }
        }
        return answers;
    }

    /** The files are null where any may be there. */
    private List<Answer> linesOf(Route route, @Nullable List<String> files) {
        List<UrlRules.Part> parts = urls.split(route.shape());
        Map<Shape, Shape> all = parts.stream()
                .map(UrlRules.Part::shape)
                .collect(Collectors.toMap(Function.identity(), Function.identity(), (one, other) -> one));
        Set<Shape> filled = new HashSet<>(files == null || route.shape().hasLiteralPath() ? all.keySet() : Set.of());
        for (String file : Objects.requireNonNullElse(files, List.<String>of())) {
            filled.addAll(
                    filled.size() == all.size()
                            ? List.of()
                            : Regions.nearest(all, Shape.of("GET", route.shape().prefix() + file)));
        }
        // A part that differs from the one around it only by its number of segments stands for that one.
        Set<Shape> served = parts.stream()
                .filter(part -> filled.stream()
                        .anyMatch(inner -> part.shape().contains(inner)
                                && parts.stream()
                                        .anyMatch(same -> same.shape().equals(inner) && lines.haveOneRule(part, same))))
                .map(UrlRules.Part::shape)
                .collect(Collectors.toSet());
        return filled.isEmpty() ? List.of() : lines.ofParts(route, parts, part -> served.contains(part.shape()));
    }

    /** Null for a folder of the machine, whose files come and go. */
    private @Nullable List<String> filesIn(Resource location) {
        try {
            if (location instanceof ServletContextResource folder) {
                return filesIn(WEB_APP.resolve(folder.getPath().substring(1)));
            }
            if (!(location instanceof ClassPathResource folder)) {
                return null;
            }
            List<String> files = new ArrayList<>();
            String root = folder.getPath().replaceFirst("(?<=[^/])$", "/");
            if (root.equals("/") || root.isEmpty()) {
                return null;
            }
            for (Resource file : new PathMatchingResourcePatternResolver(
                            readers.beans().loader())
                    .getResources("classpath*:" + root + "**/*")) {
                String url = UriUtils.decode(file.getURL().toString(), StandardCharsets.UTF_8);
                if (!url.endsWith("/") && file.isReadable()) {
                    files.add(url.substring(
                            url.indexOf("/" + root, Math.max(0, url.lastIndexOf('!'))) + root.length() + 1));
                }
            }
            return files;
        } catch (IOException unreadable) {
            return null;
        }
    }

    /** A mock servlet context has other files than a server's, so the source folder stands for both. */
    private static List<String> filesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                    .filter(file -> !file.matches("(WEB|META)-INF/.*"))
                    .toList();
        }
    }

    /** A location without the parts of its path that belong to the machine. */
    static String nameOf(String description) {
        String name = description.replace('\\', '/').replaceFirst("^[^\\[]*\\[(.*)]$", "$1");
        for (String property : List.of("user.dir", "java.io.tmpdir", "user.home")) {
            String folder = System.getProperty(property, "").replace('\\', '/').replaceFirst("/$", "");
            name = folder.isEmpty() ? name : name.replace(folder, "${" + property + "}");
        }
        return name;
    }
}
