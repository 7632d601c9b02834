package dev.prevet.parity.audit.stock;

import dev.prevet.audit.AccessAudit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.mock.web.MockServletContext;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** An application with one route, which takes in a filter or a handler mapping for as long as its lock is written. */
final class Host implements AutoCloseable {
    private static final String GUEST = "guest";

    private final GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext());
    private final Path lock;

    @Configuration(proxyBeanMethods = false)
    @EnableWebMvc
    @EnableWebSecurity
    static class Web {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(urls -> urls.anyRequest().authenticated())
                    .build();
        }
    }

    @RestController
    static class Page {
        @GetMapping("/page")
        public void show() {}
    }

    Host(Path folder) {
        lock = folder.resolve("access.lock");
        new AnnotatedBeanDefinitionReader(context).register(Web.class, Page.class);
        context.refresh();
    }

    List<String> lock() throws IOException {
        AccessAudit.of(context).writeLock(lock);
        return Files.readAllLines(lock);
    }

    List<String> lockWithInChain(Object filter) throws IOException {
        @SuppressWarnings("unchecked")
        List<Object> filters = (List<Object>)
                (List<?>) context.getBean(SecurityFilterChain.class).getFilters();
        filters.add(0, filter);
        try {
            return lock();
        } finally {
            filters.remove(0);
        }
    }

    /** By reflection, because the servlet API's package differs by release. */
    List<String> lockWithInContainer(Object filter) throws IOException {
        Object registration = BeanUtils.instantiateClass(FilterRegistrationBean.class);
        ReflectionTestUtils.setField(registration, "filter", filter);
        return lockWithBean(registration);
    }

    /** The bean is given ready-made, as Spring could not initialise one that no constructor has set up. */
    List<String> lockWithBean(Object bean) throws IOException {
        context.registerBeanDefinition(GUEST, new RootBeanDefinition(bean.getClass()));
        context.getBeanFactory().registerSingleton(GUEST, bean);
        try {
            return lock();
        } finally {
            context.removeBeanDefinition(GUEST);
        }
    }

    @Override
    public void close() {
        context.close();
    }
}
