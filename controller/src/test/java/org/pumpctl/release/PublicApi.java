package org.pumpctl.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The Java API that a build offers: for each public type, a line for each fact that a caller can
 * depend on. As text it can be kept and reviewed, and needs no copy of the released jar.
 */
public record PublicApi(SortedMap<String, SortedSet<String>> types) {
  private static final String INDENT = "  ";

  /** Prints the API of the build on the class path. See scripts/released-api. */
  public static void main(String[] args) {
    System.out.print(of(productClasses()).text());
  }

  static List<Class<?>> productClasses() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.pumpctl")
            .stream()
            .<Class<?>>map(JavaClass::reflect)
            .toList();
  }

  static PublicApi of(Collection<Class<?>> classes) {
    SortedMap<String, SortedSet<String>> types = new TreeMap<>();
    classes.stream()
        .filter(PublicApi::offered)
        .forEach(type -> types.put(type.getName(), facts(type)));
    return new PublicApi(types);
  }

  static PublicApi parse(String text) {
    SortedMap<String, SortedSet<String>> types = new TreeMap<>();
    SortedSet<String> facts = null;
    for (String line : text.lines().toList()) {
      if (line.startsWith(INDENT)) {
        facts.add(line.strip());
      } else {
        facts = types.computeIfAbsent(line, name -> new TreeSet<>());
      }
    }
    return new PublicApi(types);
  }

  String text() {
    StringBuilder text = new StringBuilder();
    types.forEach(
        (name, facts) -> {
          text.append(name).append('\n');
          facts.forEach(fact -> text.append(INDENT).append(fact).append('\n'));
        });
    return text.toString();
  }

  /** What would break a program that was written against this API, if it met a later one. */
  List<String> breaksIn(PublicApi later) {
    List<String> breaks = new ArrayList<>();
    types.forEach(
        (name, facts) -> {
          SortedSet<String> now = later.types.get(name);
          if (now == null) {
            breaks.add(name + " is gone");
            return;
          }
          facts.stream()
              .filter(fact -> !now.contains(fact))
              .forEach(fact -> breaks.add(name + " has lost: " + fact));
          now.stream()
              .filter(fact -> fact.startsWith("public abstract ") && !facts.contains(fact))
              .forEach(fact -> breaks.add(name + " asks its implementers for more: " + fact));
        });
    return breaks;
  }

  private static boolean offered(Class<?> type) {
    return visible(type.getModifiers())
        && !internal(type)
        && (type.getEnclosingClass() == null || offered(type.getEnclosingClass()));
  }

  private static boolean visible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  /** By name, as the build that is listed may be older than the annotation. */
  private static boolean internal(AnnotatedElement element) {
    return Stream.of(element.getAnnotations())
        .anyMatch(mark -> mark.annotationType().getName().equals("org.pumpctl.Internal"));
  }

  private static SortedSet<String> facts(Class<?> type) {
    List<String> facts = new ArrayList<>();
    // Only later versions of Java print these two words, so "sealed" is listed apart.
    facts.add("is " + type.toGenericString().replaceAll("(non-)?sealed ", ""));
    if (!type.isSealed() && !Modifier.isFinal(type.getModifiers())) {
      facts.add("is open to subtypes");
    }
    Stream.concat(Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(Objects::nonNull)
        .map(Type::getTypeName)
        .filter(name -> !name.matches("java\\.lang\\.(Object|Record|Enum<.*)"))
        .forEach(name -> facts.add("extends " + name));
    Stream.of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
        .<Member>flatMap(Stream::of)
        .filter(member -> visible(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> !internal((AnnotatedElement) member) || isAbstract(member))
        .filter(member -> !impliedByTheKindOfType(member))
        .forEach(member -> facts.add(describe(member)));
    return new TreeSet<>(
        facts.stream()
            .map(fact -> fact.replace(type.getName() + ".", "").replace("java.lang.", ""))
            .toList());
  }

  private static boolean isAbstract(Member member) {
    return Modifier.isAbstract(member.getModifiers());
  }

  private static boolean impliedByTheKindOfType(Member member) {
    return member instanceof Method method
        && (method.getDeclaringClass().isEnum()
            ? List.of("values", "valueOf").contains(method.getName())
            : List.of("equals", "hashCode", "toString").contains(method.getName()));
  }

  private static String describe(Member member) {
    if (member instanceof Executable executable) {
      return executable.toGenericString().replace("synchronized ", "");
    }
    Field field = (Field) member;
    boolean compiledIntoCallers =
        Modifier.isStatic(field.getModifiers())
            && (field.getType().isPrimitive() || field.getType() == String.class);
    try {
      return field.toGenericString()
          + (compiledIntoCallers ? " = " + field.get(null).toString().replace("\n", "\\n") : "");
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
