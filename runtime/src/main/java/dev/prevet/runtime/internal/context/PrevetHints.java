package dev.prevet.runtime.internal.context;

import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ClassRules;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.HiddenField;
import dev.prevet.runtime.internal.spring.MirroredClass;
import dev.prevet.runtime.internal.voter.VoterChainWiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.security.core.Authentication;
import org.springframework.util.ClassUtils;

/** Registers, under Spring AOT, the reflection that the runtime and the remaining SpEL need. */
final class PrevetHints implements BeanFactoryInitializationAotProcessor {
    @Override
    public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
            ConfigurableListableBeanFactory beans) {
        if (!beans.containsBeanDefinition(PrevetRegistrar.BEAN_NAME)) {
            return null;
        }
        return (generation, code) -> register(generation.getRuntimeHints().reflection(), beans);
    }

    private static void register(ReflectionHints hints, ConfigurableListableBeanFactory beans) {
        List<MirroredClass> mirrored = new ArrayList<>(Hidden.Managers.all());
        if (PrevetPostProcessor.HAS_VOTER_CHAIN && Hidden.Voters.OBSTACLE == null) {
            mirrored.addAll(Hidden.Voters.all());
            VoterChainWiring.constructors()
                    .forEach(constructor -> hints.registerConstructor(constructor, ExecutableMode.INVOKE));
        }
        mirrored.stream()
                .map(MirroredClass::type)
                .filter(Objects::nonNull)
                .forEach(type -> registerFields(hints, type));
        Stream.of(Hidden.Managers.CONFIGURED_PRE, Hidden.Managers.CONFIGURED_POST)
                .map(HiddenField::field)
                .filter(Objects::nonNull)
                .forEach(hints::registerField);

        registerMembers(hints, Authentication.class);
        Catalog catalog = new Catalog();
        BeanClasses.of(beans).forEach(catalog::rulesOf);
        catalog.securedClasses().forEach((type, rules) -> {
            registerHierarchy(hints, type);
            if (rules.status() != ClassRules.Status.GENERATED) {
                return;
            }
            Class<?> generated =
                    ClassUtils.resolveClassName(type.getName() + GeneratedMetadata.SUFFIX, type.getClassLoader());
            hints.registerType(generated, MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
            registerFields(hints, generated);
            rules.types().stream()
                    .filter(name -> ClassUtils.isPresent(name, type.getClassLoader()))
                    .forEach(name -> registerMembers(hints, ClassUtils.resolveClassName(name, type.getClassLoader())));
            rules.beans().stream()
                    .filter(beans::containsBean)
                    .forEach(name -> registerMembers(hints, beans.getType(name, false)));
        });
    }

    private static void registerFields(ReflectionHints hints, Class<?> type) {
        hints.registerType(type);
        Arrays.stream(type.getDeclaredFields()).forEach(hints::registerField);
    }

    /** The proof of currency reads the declared methods of every supertype. */
    private static void registerHierarchy(ReflectionHints hints, @Nullable Class<?> type) {
        if (type != null && type != Object.class) {
            hints.registerType(type, MemberCategory.INVOKE_DECLARED_METHODS);
            registerHierarchy(hints, type.getSuperclass());
            for (Class<?> implemented : type.getInterfaces()) {
                registerHierarchy(hints, implemented);
            }
        }
    }

    private static void registerMembers(ReflectionHints hints, @Nullable Class<?> type) {
        if (type != null) {
            hints.registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS, MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS);
            Arrays.stream(type.getFields()).forEach(hints::registerField);
        }
    }
}
