package dev.prevet.audit.internal.message;

import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.method.Reach;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.SchemaField;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.Entrance;
import dev.prevet.audit.internal.source.EntryPointSource;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The fields of a GraphQL schema that something fetches. A field that only reads a property of its parent has no line. */
public final class SchemaFields implements EntryPointSource {
    private final Readers readers;
    private final Guards guards;
    private final Simplifier simplifier;
    private final Classes classes;

    public SchemaFields(Readers readers, Guards guards, Simplifier simplifier) {
        this.readers = readers;
        this.guards = guards;
        this.simplifier = simplifier;
        this.classes = readers.prints().classes();
    }

    @Override
    public Survey survey(List<Answer> earlier) {
        List<Answer> answers = new ArrayList<>();
        for (Object source : readers.beans().ofStockType("GraphQlSource")) {
            Reach reach = Reach.of(guards, readers, List.of());
            Object schema = SpringMethod.SCHEMA.result(source);
            Object visibility = SpringMethod.GET_FIELD_VISIBILITY.result(SpringMethod.GET_CODE_REGISTRY.result(schema));
            if (!visibility.getClass().getName().endsWith(".DefaultGraphqlFieldVisibility")) {
                readers.deciders().of(Decider.Kind.SETTING, visibility);
            }
            for (Object type : SpringMethod.GET_ALL_TYPES_AS_LIST.list(schema)) {
                String name = (String) SpringMethod.GET_NAME.result(type);
                boolean fetched = type.getClass().getSimpleName().equals("GraphQLObjectType") && !name.startsWith("__");
                for (Object field : fetched ? SpringMethod.GET_FIELD_DEFINITIONS.list(type) : List.of()) {
                    Object fetcher = SpringMethod.GET_DATA_FETCHER.result(
                            SpringMethod.GET_CODE_REGISTRY.result(schema), type, field);
                    if (!fetcher.getClass().getName().matches("graphql\\.schema\\.\\w*PropertyDataFetcher")) {
                        answers.add(answerOf(
                                new SchemaField(name, (String) SpringMethod.GET_NAME.result(field)), fetcher, reach));
                    }
                }
            }
        }
        return new Survey(answers, List.of());
    }

    private Answer answerOf(SchemaField field, Object fetcher, Reach reach) {
        Predicate<Object> isOwn = classes::owns;
        Predicate<Object> wraps = part ->
                Lambdas.isLambda(part) || part.getClass().getName().matches(".*(DataFetcher(Decorator)?|MappingInfo)");
        List<Object> methods = Reflect.within(fetcher, part -> Reflect.extendsStock(part, "HandlerMethod"), wraps);
        List<Object> own = Reflect.within(fetcher, isOwn, wraps.and(isOwn.negate()));
        Handler handler = methods.isEmpty()
                ? Handler.of(
                        fetcher.getClass(),
                        own.isEmpty()
                                ? Reach.Result.of(readers.logic().constant(true))
                                : reach.fromCallbacksOf(own.get(0)))
                : MessageHandlers.read(methods.get(0), readers, guards, reach);
        // Code that wraps a controller's method, as that of a directive does, may decide in any way.
        (methods.isEmpty() ? List.of() : own)
                .forEach(wrapper -> handler.behind()
                        .checks()
                        .add(new Check(readers.deciders().of(Decider.Kind.INTERCEPTOR, wrapper), "", "", true)));
        Row row = handler.rowOf(
                field, "", access -> simplifier.simplify(access, Login.USUAL), List.of(), simplifier, readers.logic());
        return Answer.of(row, handler, Entrance.NONE);
    }
}
