package dev.prevet.processor.generate;

import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;

/** Writes the generated class of one secured type. */
public final class MetadataClassWriter {
    private static final TypeName GENERATED = new TypeName("javax.annotation.processing", "Generated", "");

    /** "all" is for ECJ. javac needs each by name. */
    private static final String LINT = Stream.of(
                    "all",
                    "auxiliaryclass",
                    "cast",
                    "deprecation",
                    "divzero",
                    "exports",
                    "rawtypes",
                    "removal",
                    "unchecked")
            .map(JavaText::literal)
            .collect(Collectors.joining(", "));

    private final Analysis analysis;
    private final Translations translations;
    private final long fingerprint;
    private final Model model;

    public MetadataClassWriter(Analysis analysis, Translations translations, long fingerprint) {
        this.analysis = analysis;
        this.translations = translations;
        this.fingerprint = fingerprint;
        this.model = translations.types.model;
    }

    public String name() {
        return model.binaryName(analysis.element()) + Contract.SUFFIX;
    }

    public String source() {
        Set<String> notImported = new HashSet<>();
        SourceFile file;
        do {
            file = write(notImported);
        } while (notImported.addAll(file.hidingImports()));
        return file.text();
    }

    private SourceFile write(Set<String> notImported) {
        Identifiers names = new Identifiers(translations.types);
        AccessorWriter accessors = new AccessorWriter(translations.types, names);
        RuleMethodWriter rules = new RuleMethodWriter(translations.types, names, accessors);
        TableWriter table = new TableWriter(analysis, translations, rules);

        String name = name();
        int dot = name.lastIndexOf('.');
        String className = name.substring(dot + 1);
        SourceFile file = new SourceFile(model, name.substring(0, Math.max(dot, 0)), className, notImported);
        writeHead(file, className);
        accessors.writeFields(file);
        file.line(1, "public $() {", className);
        file.line(
                2,
                "super(/* format */ $, /* fingerprint */ 0x$L);",
                Contract.FORMAT,
                HexFormat.of().toHexDigits(fingerprint));
        file.line(1, "}");
        table.write(file, accessors.receivers());
        rules.write(file);
        accessors.writeMethods(file);
        file.line(0, "}");
        return file;
    }

    private void writeHead(SourceFile file, String className) {
        TypeElement secured = analysis.element();
        file.line(0, "/** The method security rules of {@code $}. */", Model.name(secured));
        if (model.isVisibleFrom(secured, GENERATED.qualified())) {
            file.line(0, "@$(\"dev.prevet.processor.PrevetProcessor\")", GENERATED);
        }
        file.line(0, "@$({$})", TypeName.of(SuppressWarnings.class), LINT);
        boolean voterChain = model.isVisibleFrom(secured, Spring.METADATA_SOURCE);
        file.line(
                0,
                "public final class $ extends $ {",
                className,
                voterChain ? Contract.METADATA_SOURCE : Contract.METADATA);
    }
}
