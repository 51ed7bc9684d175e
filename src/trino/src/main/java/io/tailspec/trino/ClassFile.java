package io.tailspec.trino;

import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.constant.ConstantDesc;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a class of this package, whose annotated static methods only call other methods. */
final class ClassFile {
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  ClassFile(String name) {
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        ClassFile.class.getPackageName().replace('.', '/') + "/" + name,
        null,
        Type.getInternalName(Object.class),
        null);
  }

  void annotate(Class<? extends Annotation> type, Map<String, ?> elements) {
    fill(writer.visitAnnotation(Type.getDescriptor(type), true), elements);
  }

  Method method(String name) {
    return new Method(name);
  }

  Class<?> define() {
    writer.visitEnd();
    try {
      return MethodHandles.lookup().defineClass(writer.toByteArray());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("a class may define others in its own package", e);
    }
  }

  private static void fill(AnnotationVisitor annotation, Map<String, ?> elements) {
    elements.forEach(annotation::visit);
    annotation.visitEnd();
  }

  /** A method, which is written once its parameters are known. None may be a long or a double. */
  final class Method {
    private final String name;
    private final List<Type> parameters = new ArrayList<>();
    private final List<Consumer<MethodVisitor>> annotations = new ArrayList<>();
    private final List<Consumer<MethodVisitor>> code = new ArrayList<>();

    private Method(String name) {
      this.name = name;
    }

    Method annotate(Class<? extends Annotation> type) {
      annotations.add(out -> out.visitAnnotation(Type.getDescriptor(type), true).visitEnd());
      return this;
    }

    void annotate(Class<? extends Annotation> type, String value) {
      annotations.add(
          out -> fill(out.visitAnnotation(Type.getDescriptor(type), true), Map.of("value", value)));
    }

    void annotateRepeatedly(Class<? extends Annotation> type, List<String> values) {
      String container = Type.getDescriptor(type.getAnnotation(Repeatable.class).value());
      annotations.add(
          out -> {
            AnnotationVisitor all = out.visitAnnotation(container, true);
            AnnotationVisitor array = all.visitArray("value");
            for (String value : values) {
              fill(array.visitAnnotation(null, Type.getDescriptor(type)), Map.of("value", value));
            }
            array.visitEnd();
            all.visitEnd();
          });
    }

    /** Adds a parameter with annotations that have no elements, and returns its index. */
    int parameter(Class<?> type, Class<?>... markers) {
      int index = parameters.size();
      parameters.add(Type.getType(type));
      for (Class<?> marker : markers) {
        annotations.add(
            out ->
                out.visitParameterAnnotation(index, Type.getDescriptor(marker), true).visitEnd());
      }
      return index;
    }

    void annotateParameter(int index, Class<? extends Annotation> type, String value) {
      annotations.add(
          out ->
              fill(
                  out.visitParameterAnnotation(index, Type.getDescriptor(type), true),
                  Map.of("value", value)));
    }

    Method load(int parameter) {
      code.add(
          out -> out.visitVarInsn(parameters.get(parameter).getOpcode(Opcodes.ILOAD), parameter));
      return this;
    }

    Method constant(ConstantDesc value) {
      code.add(out -> out.visitLdcInsn(value));
      return this;
    }

    /** Calls the one static method of this name, with what is on the stack. */
    Method call(Class<?> owner, String method) {
      String descriptor =
          Arrays.stream(owner.getDeclaredMethods())
              .filter(one -> one.getName().equals(method))
              .map(Type::getMethodDescriptor)
              .findFirst()
              .orElseThrow();
      code.add(
          out ->
              out.visitMethodInsn(
                  Opcodes.INVOKESTATIC, Type.getInternalName(owner), method, descriptor, false));
      return this;
    }

    /** Ends the method, which returns nothing or the reference that is on the stack. */
    void returns(Class<?> result) {
      MethodVisitor out =
          writer.visitMethod(
              Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC,
              name,
              Type.getMethodDescriptor(Type.getType(result), parameters.toArray(Type[]::new)),
              null,
              null);
      annotations.forEach(annotation -> annotation.accept(out));
      out.visitCode();
      code.forEach(instruction -> instruction.accept(out));
      if (result != void.class) {
        out.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(result));
      }
      out.visitInsn(Type.getType(result).getOpcode(Opcodes.IRETURN));
      out.visitMaxs(0, 0);
      out.visitEnd();
    }
  }
}
