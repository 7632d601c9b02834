package dev.prevet.processor.read;

import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.tree.Traces;
import java.util.List;
import javax.lang.model.element.TypeElement;

/** The facts of one round. Only the classes that put the steps together hold it, and hand each step the facts it needs. */
public record Project(
        Model model,
        Options options,
        MetaAnnotations annotations,
        SourceTypes sources,
        Traces traces,
        RuleReader rules,
        Applications applications,
        Beans beans,
        RouteReader routes,
        OptionTypes optionTypes) {

    /** Reads the facts from the types being compiled. */
    public static Project read(Model model, Options options, BeanIndex index, List<TypeElement> types, Traces traces) {
        MetaAnnotations annotations = new MetaAnnotations();
        ConfigurationClasses configuration = ConfigurationClasses.among(types, model, annotations, traces);
        configuration.customization.noteRoots(options.list(Options.ROOT));
        return new Project(
                model,
                options,
                annotations,
                new SourceTypes(model, types),
                traces,
                new RuleReader(model, annotations, InstalledRelease.isSecurity5(model)),
                new Applications(configuration, options),
                new Beans(model, annotations, options, index, types),
                new RouteReader(model, annotations),
                new OptionTypes(model, options));
    }
}
