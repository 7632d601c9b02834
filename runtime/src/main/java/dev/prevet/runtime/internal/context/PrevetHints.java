package dev.prevet.runtime.internal.context;

import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.internal.manager.ManagerStackWiring;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ClassRules;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.HiddenField;
import dev.prevet.runtime.internal.voter.VoterChainWiring;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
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
        // Each stack looks its fields up when it is first asked.
        if (PrevetPostProcessor.HAS_VOTER_CHAIN) {
            VoterChainWiring.lookUpMembers()
                    .forEach(constructor -> hints.registerConstructor(constructor, ExecutableMode.INVOKE));
        }
        ManagerStackWiring.lookUpMembers();
        Hidden.all().stream().map(HiddenField::field).filter(Objects::nonNull).forEach(hints::registerField);

        Catalog catalog = new Catalog();
        BeanClasses.of(beans).forEach(catalog::rulesOf);
        catalog.securedClasses().forEach((type, rules) -> {
            registerHierarchy(hints, type);
            if (rules.status() != ClassRules.Status.GENERATED) {
                return;
            }
            hints.registerType(
                    TypeReference.of(ClassUtils.resolveClassName(
                            type.getName() + GeneratedMetadata.SUFFIX, type.getClassLoader())),
                    MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
            rules.types().stream()
                    .filter(name -> ClassUtils.isPresent(name, type.getClassLoader()))
                    .forEach(name -> registerMembers(hints, ClassUtils.resolveClassName(name, type.getClassLoader())));
            rules.beans().stream()
                    .filter(beans::containsBean)
                    .forEach(name -> registerMembers(hints, beans.getType(name, false)));
        });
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
