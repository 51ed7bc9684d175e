package io.tailspec.dialects;

import io.tailspec.testing.Source;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.jupiter.api.extension.support.TypeBasedParameterResolver;

/**
 * Runs a test on each of {@link Source#chosen} that it applies to. The test and its
 * {@code @BeforeEach} methods may take the source as a parameter. On a class it narrows the sources
 * of all its tests.
 */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
@TestTemplate
@ExtendWith(SourceTest.Provider.class)
@interface SourceTest {
  /** None stands for all. */
  Source[] only() default {};

  Source[] except() default {};

  final class Provider implements TestTemplateInvocationContextProvider {
    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
      return true;
    }

    @Override
    public boolean mayReturnZeroTestTemplateInvocationContexts(ExtensionContext context) {
      return true;
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(
        ExtensionContext context) {
      return Source.chosen().stream()
          .filter(source -> admits(context.getRequiredTestClass(), source))
          .filter(source -> admits(context.getRequiredTestMethod(), source))
          .map(Invocation::new);
    }

    private static boolean admits(AnnotatedElement element, Source source) {
      SourceTest test = element.getAnnotation(SourceTest.class);
      return test == null
          || ((test.only().length == 0 || List.of(test.only()).contains(source))
              && !List.of(test.except()).contains(source));
    }
  }

  final class Invocation extends TypeBasedParameterResolver<Source>
      implements TestTemplateInvocationContext {
    private final Source source;

    Invocation(Source source) {
      this.source = source;
    }

    @Override
    public String getDisplayName(int index) {
      return source.name();
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
      return List.of(this);
    }

    @Override
    public Source resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return source;
    }
  }
}
