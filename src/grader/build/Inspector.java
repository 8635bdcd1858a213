package grader.build;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Checks a class file against the {@link AllowList}, without loading it. It looks at everything
 * that can make other code run: supertypes, calls, fields, method references and class literals.
 */
final class Inspector extends ClassVisitor {
  /**
   * The forbidden uses in a class, each written as {@code LRU.java:9: new java.io.File (files)}.
   *
   * @param declarations such as a supertype or a native method, for which the class cannot be run
   * @param instructions such as a call
   * @param barred the class file with a {@link ForbiddenUseError} thrown before each of those
   *     instructions
   */
  @SuppressWarnings("ArrayRecordComponent") // findings are never compared
  record Findings(List<String> declarations, List<String> instructions, byte[] barred) {}

  private final AllowList allowed;
  private final List<String> declarations = new ArrayList<>();

  /** Each refused use, with the first place where it is made. */
  private final Map<String, String> instructions = new LinkedHashMap<>();

  private String source = "";

  private Inspector(AllowList allowed, ClassWriter writer) {
    super(Opcodes.ASM9, writer);
    this.allowed = allowed;
  }

  static Findings inspect(byte[] classFile, AllowList allowed) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    Inspector inspector = new Inspector(allowed, writer);
    new ClassReader(classFile).accept(inspector, 0);
    return new Findings(
        inspector.declarations.stream().map(use -> inspector.source + ": " + use).toList(),
        List.copyOf(inspector.instructions.values()),
        writer.toByteArray());
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      String parent,
      String[] interfaces) {
    allowed.againstDeclaring(name).ifPresent(declarations::add);
    allowed.againstType(parent).ifPresent(declarations::add);
    List.of(interfaces).forEach(type -> allowed.againstType(type).ifPresent(declarations::add));
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public void visitSource(String file, @Nullable String debug) {
    source = file;
    super.visitSource(file, debug);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    if ((access & Opcodes.ACC_NATIVE) != 0) {
      declarations.add("native method " + name + " (native code)");
    }
    return new Instructions(super.visitMethod(access, name, descriptor, signature, exceptions));
  }

  private final class Instructions extends MethodVisitor {
    private int line;

    Instructions(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitLineNumber(int number, Label start) {
      line = number;
      super.visitLineNumber(number, start);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      allowed.againstMember(owner, name, descriptor).ifPresent(this::bar);
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      allowed.againstMember(owner, name, descriptor).ifPresent(this::bar);
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    /** The bootstrap method is the compiler's choice, but its arguments are the student's. */
    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      Type made = Type.getReturnType(descriptor); // a lambda inherits its interface's methods
      against(made).ifPresent(this::bar);
      List.of(arguments).forEach(argument -> against(argument).ifPresent(this::bar));
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }

    @Override
    public void visitLdcInsn(Object constant) {
      against(constant).ifPresent(this::bar);
      super.visitLdcInsn(constant);
    }

    private Optional<String> against(Object constant) {
      if (constant instanceof Handle handle) {
        return allowed.againstMember(handle.getOwner(), handle.getName(), handle.getDesc());
      }
      return constant instanceof Type type && type.getSort() == Type.OBJECT
          ? allowed.againstType(type.getInternalName())
          : Optional.empty();
    }

    private void bar(String use) {
      String placed = source + ":" + line + ": " + use;
      instructions.putIfAbsent(use, placed);
      String error = Type.getInternalName(ForbiddenUseError.class);
      super.visitLdcInsn(placed);
      super.visitMethodInsn(Opcodes.INVOKESTATIC, error, "raise", "(Ljava/lang/String;)V", false);
    }
  }
}
